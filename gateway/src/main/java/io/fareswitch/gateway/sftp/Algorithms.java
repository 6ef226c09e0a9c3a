package io.fareswitch.gateway.sftp;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.sshd.common.NamedResource;
import org.apache.sshd.common.cipher.BuiltinCiphers;
import org.apache.sshd.common.compression.BuiltinCompressions;
import org.apache.sshd.common.kex.BuiltinDHFactories;
import org.apache.sshd.common.mac.BuiltinMacs;
import org.apache.sshd.common.signature.BuiltinSignatures;
import org.apache.sshd.server.ServerBuilder;
import org.apache.sshd.server.SshServer;

/** The library's algorithms without the weak ones, and after them, if asked for, those of Q/CUP 006.3 §2.3.3. */
final class Algorithms {
    private static final Pattern WEAK = Pattern.compile(".*(-cbc|sha1|md5|ssh-dss).*|ssh-rsa.*|zlib");

    private Algorithms() {}

    static void choose(SshServer server, boolean old) {
        server.setSignatureFactories(
                offer(server.getSignatureFactories(), old, BuiltinSignatures::fromFactoryName, "ssh-rsa", "ssh-dss"));
        server.setCipherFactories(
                offer(server.getCipherFactories(), old, BuiltinCiphers::fromFactoryName, "aes128-cbc", "3des-cbc"));
        server.setMacFactories(
                offer(server.getMacFactories(), old, BuiltinMacs::fromFactoryName, "hmac-sha1", "hmac-sha1-96"));
        server.setKeyExchangeFactories(offer(
                server.getKeyExchangeFactories(),
                old,
                ServerBuilder.DH2KEX.compose(BuiltinDHFactories::fromFactoryName),
                "diffie-hellman-group14-sha1",
                "diffie-hellman-group1-sha1"));
        server.setCompressionFactories(
                offer(server.getCompressionFactories(), old, BuiltinCompressions::fromFactoryName, "zlib"));
    }

    private static <T extends NamedResource> List<T> offer(
            List<T> usual, boolean old, Function<String, T> byName, String... oldNames) {
        return Stream.concat(
                        usual.stream()
                                .filter(each -> !WEAK.matcher(each.getName()).matches()),
                        old ? Stream.of(oldNames).map(byName) : Stream.empty())
                .toList();
    }
}
