package io.fareswitch.gateway.register;

import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of a list of cards, with the names that each may go by. */
enum Heading {
    NUMBER("card", "number", "cardnumber", "cardno", "卡号", "应用序列号"),
    ISSUER("issuer", "发卡机构"),
    STATUS("status", "状态", "卡状态"),
    TYPE("type", "cardtype", "卡类型", "卡种"),
    DEPOSIT("deposit", "押金"),
    EXPIRY("expiry", "expires", "expirydate", "有效期", "失效日期"),
    BALANCE("balance", "余额"),
    SEQUENCE("sequence", "交易序号", "联机交易序号"),
    HOLDER("holder", "name", "姓名", "持卡人"),
    IDENTITY("identity", "idnumber", "identitynumber", "证件号", "证件号码", "身份证号");

    private final String names;

    Heading(String... names) {
        this.names = "," + String.join(",", names) + ",";
    }

    /** Case, spaces, punctuation and a unit of yuan in brackets do not count. */
    static @Nullable Heading named(String cell) {
        String name = Cells.tidy(cell).toLowerCase(Locale.ROOT).replaceAll("\\((yuan|元)\\)|[^\\p{L}\\p{N}]", "");
        return Stream.of(values())
                .filter(heading -> heading.names.contains("," + name + ","))
                .findFirst()
                .orElse(null);
    }

    @Override
    public String toString() {
        return names.substring(1, names.indexOf(',', 1));
    }
}
