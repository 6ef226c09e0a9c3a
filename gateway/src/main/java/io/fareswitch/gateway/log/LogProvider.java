package io.fareswitch.gateway.log;

import java.util.List;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.event.Level;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.NOPLogger;
import org.slf4j.helpers.NOPMDCAdapter;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/** Gives SLF4J its loggers, so that libraries' lines obey the same rules as ours. */
public final class LogProvider implements SLF4JServiceProvider {
    /** These tell of every client's whim, and quote what it sent. The switch logs what matters of it. */
    private static final List<String> SILENT = List.of("org.apache.", "io.fareswitch.gateway.sftp.SftpRequests");

    @Override
    public ILoggerFactory getLoggerFactory() {
        return name -> SILENT.stream().anyMatch(name::startsWith)
                ? NOPLogger.NOP_LOGGER
                : new LineLogger(name.startsWith("io.fareswitch.") ? Log.level() : Level.ERROR);
    }

    @Override
    public IMarkerFactory getMarkerFactory() {
        return new BasicMarkerFactory();
    }

    @Override
    public MDCAdapter getMDCAdapter() {
        return new NOPMDCAdapter();
    }

    @Override
    public String getRequestedApiVersion() {
        return "2.0";
    }

    @Override
    public void initialize() {}
}
