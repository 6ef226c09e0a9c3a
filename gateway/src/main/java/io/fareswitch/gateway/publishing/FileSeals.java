package io.fareswitch.gateway.publishing;

import io.fareswitch.engine.settings.Settings;
import io.fareswitch.gateway.crypto.Algorithm;
import io.fareswitch.gateway.crypto.KeyName;
import io.fareswitch.gateway.crypto.SecurityModule;
import io.fareswitch.replay.clearing.Seals;
import io.fareswitch.replay.layout.FileCipher;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes each sequential file's MAK and MAC under its member's master key. */
public final class FileSeals implements Seals {
    private static final Logger LOG = LoggerFactory.getLogger(FileSeals.class);
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private final SecurityModule keys;
    private final Map<String, MasterKey> byMember = new ConcurrentHashMap<>();

    private record MasterKey(int handle, boolean sm4) {}

    /** The module is for the thread that seals. */
    public FileSeals(Settings settings, SecurityModule keys) {
        this.keys = keys;
        know(settings);
    }

    /** Any thread may tell of members that have been added. */
    public void know(Settings settings) {
        for (int member = 0; member < settings.members().size(); member++) {
            int handle = keys.configured(member, KeyName.MMK);
            if (handle != SecurityModule.NO_KEY) {
                byMember.put(
                        settings.members().get(member).id(),
                        new MasterKey(handle, keys.algorithm(handle) == Algorithm.SM4));
            }
        }
    }

    @Override
    public FileCipher cipherOf(String member) {
        MasterKey master = byMember.get(member);
        return master != null && master.sm4 ? FileCipher.SM4 : FileCipher.DES;
    }

    @Override
    public String seal(String member, String path, byte[] fold) {
        MasterKey master = byMember.get(member);
        if (master == null) {
            LOG.warn("{} has no MAC, since its member has no mmk", path);
            return "";
        }
        return seal(keys, master.handle, fold);
    }

    /** A new MAK under a master key, then the MAC of a fold, in hex. On the thread that owns the module. */
    public static String seal(SecurityModule keys, int masterKey, byte[] fold) {
        byte[] wrapped = keys.generate(
                masterKey, keys.algorithm(masterKey) == Algorithm.SM4 ? Algorithm.SM4 : Algorithm.SINGLE_DES);
        int key = keys.unwrap(masterKey, wrapped);
        try {
            return HEX.formatHex(wrapped) + HEX.formatHex(keys.fileMac(key, fold));
        } finally {
            keys.forget(key);
        }
    }
}
