package io.fareswitch.gateway.register;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fareswitch.engine.card.CardStatus;
import io.fareswitch.engine.order.CardChange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The same card, as different people and programs save it. */
class CardListTest {
    private static final CardChange CARD = new CardChange(
            "3104770000000012345",
            "",
            CardStatus.BLOCKED,
            0x11,
            2000L,
            20301201,
            123_450L,
            7,
            "张三丰",
            "31010119900101123X");
    private static final String HEADINGS = "card,status,type,deposit,expiry,balance,sequence,holder,identity\n";

    @TempDir
    Path directory;

    private final List<CardChange> cards = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({"UTF-8, ''", "UTF-8, \uFEFF", "GB18030, ''", "UTF-16LE, \uFEFF", "UTF-16BE, \uFEFF"})
    void anyEncodingWithChineseHeadings(String charset, String mark) throws IOException {
        read((mark + "卡号,卡状态,卡类型,押金（元）,有效期,余额,交易序号,姓名,身份证号\r\n"
                        + "'３１０４７７0000000012345,黑卡,11H,￥20,2030年12月1日,\"1,234.5\",7,张三丰,31010119900101123X\r\n,,,\r\n")
                .getBytes(charset));

        assertThat(cards).containsExactly(CARD);
        assertThat(List.of(CARD.holder(), CARD.identity())).containsExactly("张**", "**************123X");
    }

    @ParameterizedTest
    @ValueSource(strings = {";", "\t"})
    void otherSeparatorsOrdersAndColumns(String separator) throws IOException {
        CardList list =
                read(("sep=;\n\nName;Card No.;Notes;Status;Type;Deposit;Expiry date;Balance;Sequence;ID number\n"
                                + " 张三丰 ;\"=\"\"0310477 0000 0000 12345\"\"\";\"two\nlines\";Blocked;11;20,00;"
                                + "2030/12/1 0:00;1234,50;7;31010119900101123X")
                        .replace(";", separator)
                        .getBytes(UTF_8));

        assertThat(cards).containsExactly(CARD);
        assertThat(list.ignored()).containsExactly(3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "3.10477E+18 | a spreadsheet has rounded it",
                "12x | \"card\" must be 1 to 19 digits",
                ",active | it has no card number",
                "1,lost | \"status\" must be active,",
                "1,,100 | \"type\" must be a code",
                "1,,,-5 | \"deposit\" must be an amount",
                "1,,,,2030-02-30 | \"expiry\" must be a date",
                "1,,,,12/01/2030 | year first",
                "1,,,,,1.005 | \"balance\" must be an amount",
                "1,,,,,,65536 | \"sequence\" must be a number",
                "1,,,,,1,234,7,张,3 | more cells than there are headings",
                "1,,,,,,,\"张三 | a quotation mark is never closed"
            })
    void faultNamesItsLineAndCause(String line, String why) throws IOException {
        read((HEADINGS + "5\n" + line + "\n6\n").getBytes(UTF_8));

        assertThat(faults)
                .singleElement()
                .asString()
                .startsWith("3: ")
                .contains(why)
                .doesNotContain("张");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'' | it is empty",
                "3104770000000012345 | under a line of headings",
                "Cards of 2026 | under a line of headings",
                "card,卡号 | two columns are headed",
                "PK\3\4x | it is a workbook"
            })
    void whatIsNoListIsRefused(String content, String why) {
        assertThatThrownBy(() -> read(content.getBytes(UTF_8)))
                .isInstanceOf(IOException.class)
                .hasMessageContaining(why);
    }

    @Test
    void titleAboveTheHeadingsIsPassedOverButACardIsNot() throws IOException {
        String list = HEADINGS.replace(',', ';')
                + "3104770000000012345;blocked;11;20;2030-12-01;1 234,50;7.0;张三丰;31010119900101123X\n";

        read(("Cards, by number\nExported;2026-12-21\n\n" + list).getBytes(UTF_8));

        assertThat(cards).containsExactly(CARD);
        assertThatThrownBy(() -> read(("3104770000000099999;blocked\n" + list).getBytes(UTF_8)))
                .hasMessageContaining("under a line of headings");
    }

    @Test
    void strayByteIsAFaultOfItsLineAndDoesNotChangeTheEncoding() throws IOException {
        byte[] content = "card,holder\n1,张三丰\n2,?x\n".getBytes(UTF_8);
        content[content.length - 3] = (byte) 0xE9;

        read(content);

        assertThat(cards).extracting(CardChange::holder).containsExactly("张**");
        assertThat(faults).singleElement().asString().startsWith("3: it has a byte that is not UTF-8");
    }

    private CardList read(byte[] content) throws IOException {
        CardList list = new CardList(Files.write(directory.resolve("卡 list.csv"), content));
        list.read("", new CardList.Listener() {
            @Override
            public void onCard(long line, CardChange card) {
                cards.add(card);
            }

            @Override
            public void onFault(long line, String why) {
                faults.add(line + ": " + why);
            }
        });
        return list;
    }
}
