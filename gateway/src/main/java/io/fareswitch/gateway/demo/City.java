package io.fareswitch.gateway.demo;

import io.fareswitch.gateway.crypto.Cipher;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.simulator.Messages;
import java.util.Locale;

/** The members of the demo's network. Their keys are examples, and protect nothing. */
enum City {
    SHANGHAI("Shanghai", "Metro", "上海地铁", "2900", "310477", 9, "des", "0123456789ABCDEFFEDCBA9876543210"),
    NANJING("Nanjing", "Transit", "南京公共交通", "3010", "310488", 6, "sm4", "00112233445566778899AABBCCDDEEFF"),
    HANGZHOU("Hangzhou", "Bus", "杭州公交", "3310", "310499", 4, "des", "2323454567678989");

    final String town;
    final String operator;
    final String chineseName;
    final String code;
    final String bin;
    final int topFareYuan;
    final String cipher;
    final String macKey;

    City(
            String town,
            String mode,
            String chineseName,
            String code,
            String bin,
            int topFareYuan,
            String cipher,
            String macKey) {
        this.town = town;
        this.operator = town + " " + mode;
        this.chineseName = chineseName;
        this.code = code;
        this.bin = bin;
        this.topFareYuan = topFareYuan;
        this.cipher = cipher;
        this.macKey = macKey;
    }

    String id() {
        return "1100" + code;
    }

    Messages.Party party() {
        ClearKey key = ClearKey.parse(Cipher.valueOf(cipher.toUpperCase(Locale.ROOT)), macKey);
        return new Messages.Party(id(), Network.CENTRE, code, chineseName, key, Network.ZONE);
    }

    /** One of the cards that it issues. */
    String card(int serial) {
        return String.format(Locale.ROOT, "%s%013d", bin, serial);
    }

    /** Another of its keys, in hex. */
    String key(int number) {
        return id() + "0123456789ABCDEF" + code + "A" + number + "B" + number;
    }
}
