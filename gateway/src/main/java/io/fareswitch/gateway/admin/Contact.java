package io.fareswitch.gateway.admin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;

/** How local commands reach the running switch. Only the data directory's owner can read it, and so command it. */
record Contact(String host, int port, String token) {
    static Contact read(Path file) throws IOException {
        return Json.read(Files.readString(file), Contact.class);
    }

    void write(Path file) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        Files.deleteIfExists(draft);
        Files.createFile(draft, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        Files.writeString(draft, Json.write(this));
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    String authorisation() {
        return "Bearer " + token;
    }
}
