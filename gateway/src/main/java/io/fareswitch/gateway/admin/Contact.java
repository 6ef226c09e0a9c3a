package io.fareswitch.gateway.admin;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;

/** How local commands reach the running switch. Only the data directory's owner can read it, and so command it. */
record Contact(String host, int port, String token) {
    private static final String SCHEME = "Bearer ";

    static Contact read(Path file) throws IOException {
        try {
            return Json.read(Files.readString(file), Contact.class);
        } catch (AccessDeniedException e) {
            throw new RefusedException("cannot read " + file + ": run this as the user that runs the switch", e);
        } catch (JsonProcessingException | CharacterCodingException e) {
            // The parser's own message could quote the token.
            throw new RefusedException(file + " is damaged; the switch writes it anew when it starts");
        }
    }

    void write(Path file) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        Files.deleteIfExists(draft);
        if (draft.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.createFile(draft, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        }
        Files.writeString(draft, Json.write(this));
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    String authorisation() {
        return SCHEME + token;
    }

    static boolean admits(String token, String authorisation) {
        return authorisation.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
                && Tokens.match(token, authorisation.substring(SCHEME.length()).strip());
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
