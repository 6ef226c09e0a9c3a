package io.fareswitch.gateway.folders;

import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.FileAccess;
import io.fareswitch.gateway.config.FolderAccess;
import io.fareswitch.gateway.config.PasswordHash;
import io.fareswitch.gateway.exchange.Inbox;
import io.fareswitch.gateway.exchange.Outbox;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The members that can log in, and their proofs. */
public final class Accounts {
    private static final Logger LOG = LoggerFactory.getLogger(Accounts.class);
    private static final int MAX_WRONG_PASSWORDS = 10;
    private static final long MINUTE_NS = TimeUnit.MINUTES.toNanos(1);

    private final Inbox inbox;
    private final Outbox outbox;
    private final Map<String, Account> accounts = new ConcurrentHashMap<>();

    /** By member and address, since the minute began. It grows only as fast as passwords are hashed. */
    private final Map<String, Integer> wrongPasswords = new HashMap<>();

    private long minuteBeganNs = System.nanoTime();

    private record Account(FolderAccess.Login login, Folders folders) {}

    public Accounts(Configuration configuration, Inbox inbox, Outbox outbox) {
        this.inbox = inbox;
        this.outbox = outbox;
        reconfigure(configuration);
    }

    /** Sessions that have begun go on. */
    public void reconfigure(Configuration configuration) {
        for (FileAccess member : configuration.fileAccess()) {
            FolderAccess.Login login =
                    configuration.folders().logins().getOrDefault(member.id(), new FolderAccess.Login(List.of(), null));
            Account known = accounts.get(member.id());
            if (known != null) {
                accounts.put(member.id(), new Account(login, known.folders));
            } else if (configuration.folders().logins().containsKey(member.id())) {
                accounts.put(member.id(), new Account(login, new Folders(member, inbox, outbox)));
            }
        }
    }

    /** The key is its type, a space and Base64. */
    public boolean hasKey(String user, InetAddress peer, String publicKey) {
        return reachable(user, peer)
                .filter(account -> account.login.publicKeys().contains(publicKey))
                .isPresent();
    }

    /** One at a time, so that hashing never takes more than a core. */
    public synchronized boolean hasPassword(String user, InetAddress peer, String password) {
        PasswordHash hash =
                reachable(user, peer).map(account -> account.login.password()).orElse(null);
        if (System.nanoTime() - minuteBeganNs > MINUTE_NS) {
            minuteBeganNs = System.nanoTime();
            wrongPasswords.clear();
        }
        String who = "member " + user + " at " + peer.getHostAddress();
        if (hash == null || wrongPasswords.getOrDefault(who, 0) >= MAX_WRONG_PASSWORDS) {
            return false;
        }
        if (hash.matches(password)) {
            return true;
        }
        boolean last = wrongPasswords.merge(who, 1, Integer::sum) == MAX_WRONG_PASSWORDS;
        LOG.warn("{} gave a wrong password{}", who, last ? ", and may not try again for up to a minute" : "");
        return false;
    }

    /** Of a user that has logged in. */
    public Folders foldersOf(String user) {
        return Objects.requireNonNull(accounts.get(user)).folders;
    }

    boolean allows(InetAddress peer) {
        return accounts.keySet().stream().anyMatch(user -> reachable(user, peer).isPresent());
    }

    private Optional<Account> reachable(String user, InetAddress peer) {
        return Optional.ofNullable(accounts.get(user))
                .filter(account -> account.folders.member().links().allows(peer));
    }
}
