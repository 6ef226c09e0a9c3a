package io.fareswitch.gateway.config;

import static io.fareswitch.gateway.config.Sample.TEXT;
import static io.fareswitch.gateway.config.Sample.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The file as people and their editors save it gives the clean file's result, or a message that names the cause. */
class SavedFilesTest {
    private static final String MARK = Character.toString(0xFEFF);
    private static final String NO_BREAK_SPACE = Character.toString(0xA0);
    private static final String ZERO_WIDTH_SPACE = Character.toString(0x200B);

    private Sample sample;

    @BeforeEach
    void inANewDirectory(@TempDir Path folder) {
        sample = new Sample(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void anyUnicodeEncodingWithOrWithoutItsMark(String encoding) {
        assertSameAsClean(TEXT.getBytes(Charset.forName(encoding)));
        assertSameAsClean((MARK + TEXT).getBytes(Charset.forName(encoding)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r\n", "\r", "\r\r\n", " \t\n"})
    void anyLineEnding(String ending) {
        assertSameAsClean(TEXT.replace("\n", ending).strip().getBytes(StandardCharsets.UTF_8));
        assertThat(sample.error(TEXT.replace("22:30", "late").replace("\n", ending)))
                .startsWith("line 9: ");
    }

    @Test
    void fullWidthAndInvisibleCharactersInAValueThatIsNotAName() {
        String typed = TEXT.replace("22:30", "２２：３０")
                .replace("0.75%", "0。75" + NO_BREAK_SPACE + "％")
                .replace("127.0.0.1:7101", "127.0.0.1：7101")
                .replace("310477", "310" + ZERO_WIDTH_SPACE + "477")
                .replace("\"data\"", "\"　data" + NO_BREAK_SPACE + "\"");

        assertSameAsClean(typed.getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"GBK", "GB18030"})
    void theMainlandsCodePages(String encoding) {
        assertSameAsClean(TEXT.getBytes(Charset.forName(encoding)));

        // This character ends in the byte of a backslash.
        String name = "錦江巴士";
        byte[] saved = TEXT.replace("上海地铁（一号线）", name).getBytes(Charset.forName(encoding));
        assertThat(sample.read(saved).settings().members().get(0).name()).isEqualTo(name);

        // With no common character beside it, the encoding would be a guess.
        String doubtful = TEXT.replace("测试环境", "test").replace("上海地铁（一号线）", "錦");
        assertThat(sample.error(doubtful.getBytes(Charset.forName(encoding))))
                .startsWith("line 15: is not UTF-8 text")
                .contains("iconv -f GB18030 -t UTF-8");
    }

    @ParameterizedTest
    @CsvSource({"Big5, 台北捷運", "Shift_JIS, 東京メトロ", "windows-1252, Métro de Genève"})
    void anotherCodePageIsHarmlessInCommentsAndRefusedInValues(String encoding, String name) {
        String commented = TEXT.replace("测试环境", name).replace("上海地铁（一号线）", "Metro");

        assertThat(sample.read(commented.getBytes(Charset.forName(encoding))).settings())
                .isEqualTo(sample.read(commented).settings());
        assertThat(sample.error(commented.replace("Metro", name).getBytes(Charset.forName(encoding))))
                .startsWith("line 15: ")
                .contains("is not UTF-8 text");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            zone = “UTC”         | column 8 has U+201C (LEFT DOUBLE QUOTATION MARK); type a straight quote
            zone = "UTC”         | column 12 has U+201D (RIGHT DOUBLE QUOTATION MARK); type a straight quote
            zone ＝ "UTC"        | column 6 has U+FF1D (FULLWIDTH EQUALS SIGN); type =
            zone =　"UTC"        | column 7 has U+3000 (IDEOGRAPHIC SPACE); type a plain space
            zone = ["甲"，"乙"]  | U+FF0C (FULLWIDTH COMMA); type ,
            ＃ 注释              | U+FF03 (FULLWIDTH NUMBER SIGN); type #
            【timing】           | U+3010 (LEFT BLACK LENTICULAR BRACKET); outside quotes, only ASCII will do
            zone = Asia/Shanghai | neither text in quotes nor a whole number
            id = 00010000        | neither text in quotes nor a whole number
            zone = "UTC          | has a quote that is never closed
            zone =               | has no value after =
            ; a comment          | a comment begins with #
            data = "D:\\data"    | write a backslash twice
            data = "D:\\"        | write a backslash twice
            data = "C:\\users"   | write a backslash twice
            [centre]             | repeats a key or table that line 1 has
            """)
    void aLineThatIsNotTomlIsExplained(String line, String cause) {
        assertThat(sample.error(with(TEXT, "[centre]", line)))
                .startsWith("line 2: ")
                .contains(cause);
    }

    @Test
    void anInvisibleCharacterIsNamed() {
        assertThat(sample.error(TEXT.replace("[timing]", MARK + "[timing]")))
                .startsWith("line 8: column 1 has U+FEFF")
                .contains("invisible");
        assertThat(sample.error(TEXT.replace("cutoff =", "cutoff" + NO_BREAK_SPACE + "=")))
                .isEqualTo("line 9: column 7 has U+00A0 (NO-BREAK SPACE); type a plain space");
    }

    @Test
    void aPastedFenceIsNamed() {
        assertThat(sample.error("```toml\n" + TEXT + "```\n")).startsWith("line 1: is a Markdown fence");
    }

    @Test
    void aKeyGivenTwiceNamesBothLines() {
        assertThat(sample.error(TEXT + "id = \"00000002\""))
                .isEqualTo("line 44: repeats a key or table that line 43 has");
    }

    @Test
    void whatIsNoConfigurationIsRefusedAsSuch() {
        assertThat(sample.error("")).isEqualTo("is empty");
        assertThat(sample.error(new byte[] {'P', 'K', 3, 4, 20, 0, 0, 0})).isEqualTo("is not a text file");
        assertThat(sample.error(TEXT + "#".repeat(1 << 20))).startsWith("is over the limit of 1 MB");
        assertThat(sample.error("a = " + "[".repeat(100_000))).isEqualTo("has brackets nested too deeply");
        assertThat(sample.error(with(TEXT, "[centre]", "zone = \"" + ":".repeat(5000) + "\"")))
                .endsWith("is over the limit of 4096 characters");
        assertThatThrownBy(() -> ConfigurationFile.read(sample.folder())).hasMessageEndingWith("it is a directory");
        assertThatThrownBy(() -> ConfigurationFile.read(sample.folder().resolve("none")))
                .hasMessageEndingWith(": no such file");
    }

    @Test
    void anySlipOfTheFingersLoadsOrIsNamedByItsLine() {
        Random random = new Random(1);
        String keys = "[]{}\"'=.,#\\ \n0a-";
        for (int round = 0; round < 400; round++) {
            int at = random.nextInt(TEXT.length());
            String slip = random.nextBoolean() ? "" : String.valueOf(keys.charAt(random.nextInt(keys.length())));
            String text = TEXT.substring(0, at) + slip + TEXT.substring(at + random.nextInt(2));
            try {
                sample.read(text);
            } catch (ConfigurationException e) {
                assertThat(sample.error(text)).as(text).startsWith("line ");
            }
        }
    }

    private void assertSameAsClean(byte[] bytes) {
        Configuration read = sample.read(bytes);
        Configuration clean = sample.read(TEXT);

        assertThat(read.settings()).isEqualTo(clean.settings());
        assertThat(read.members()).isEqualTo(clean.members());
        assertThat(read.data()).isEqualTo(clean.data());
    }
}
