package io.fareswitch.gateway.config;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The SFTP and FTP servers. An address is null if that server is off.
 *
 * @param passivePorts a range such as 50000-50099, or 0 for any that is free
 * @param oldAlgorithms whether SFTP offers those of Q/CUP 006.3 §2.3.3
 * @param logins by member's id, of those that have a key or a password
 */
public record FolderAccess(
        @Nullable InetSocketAddress sftp,
        @Nullable InetSocketAddress ftp,
        String passivePorts,
        boolean oldAlgorithms,
        Duration idle,
        Map<String, Login> logins) {
    /**
     * How one member proves who it is.
     *
     * @param publicKeys each is a type, a space and Base64, as OpenSSH writes them
     */
    public record Login(List<String> publicKeys, @Nullable PasswordHash password) {}
}
