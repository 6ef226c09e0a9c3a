<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.fareswitch</groupId>
    <artifactId>fareswitch</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>fareswitch-replay</artifactId>
  <description>All that is derived from a journal: clearing, record layouts, files, audit.</description>

  <dependencies>
    <dependency>
      <groupId>io.fareswitch</groupId>
      <artifactId>fareswitch-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>io.fareswitch</groupId>
      <artifactId>fareswitch-journal</artifactId>
    </dependency>
    <dependency>
      <groupId>commons-io</groupId>
      <artifactId>commons-io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
