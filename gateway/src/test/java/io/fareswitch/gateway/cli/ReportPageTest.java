package io.fareswitch.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.gateway.fixture.Browser;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The report, in Chromium. */
@Tag("system")
class ReportPageTest extends Audited {
    private static Browser browser;

    @BeforeAll
    static void start() {
        browser = new Browser();
    }

    @AfterAll
    static void stop() {
        browser.close();
    }

    private void open(int exitCode, Object... options) {
        Path page = folder.resolve("page.html");
        replay(
                        "report",
                        Stream.concat(Stream.of("--date", DATE, "--out", page), Stream.of(options))
                                .toArray())
                .ended(exitCode);
        browser.resize(Browser.DESKTOP);
        browser.open(page.toUri().toString());
    }

    @Test
    void pageShowsTheDayAndNeedsNothingElse() {
        open(0, "--certificate", DEMO.resolve("signing.crt"));

        String nets = browser.find("#nets").getText().replace(",", "").replace('−', '-');
        netsFen()
                .forEach(
                        (member, fen) -> assertThat(nets).containsPattern(member + ".* " + BigDecimal.valueOf(fen, 2)));
        assertThat(browser.find("#declines").getText())
                .contains("approved after the timeout, reversed 4360", "51 (not enough money)");
        assertThat(browser.find("#reversals").getText()).containsPattern("4351 .* 2 9.00");
        assertThat(browser.findAll("#answers tbody tr")).hasSize(3);
        assertThat(browser.findAll("#hours svg rect"))
                .anyMatch(bar -> bar.getRect().getHeight() > 50);
        assertThat(browser.find("#verification").getText()).contains("Verified", "are signed by");
        assertThat(browser.number("performance.getEntriesByType('resource').length"))
                .isZero();
        assertThat(browser.complaints()).isEmpty();
        assertThat(browser.scrollsSideways()).isFalse();
        browser.resize(Browser.PHONE);
        assertThat(browser.scrollsSideways()).isFalse();
    }

    @Test
    void failedVerificationIsShownAndAFilesNameStaysText() throws IOException {
        copyData();
        Files.createFile(file(SHANGHAI, "ACOM").resolveSibling("<img src=x>"));

        open(1);

        assertThat(browser.find("header").getText()).containsIgnoringCase("failed");
        assertThat(browser.find("#verification").getText()).contains("<img src=x>");
        assertThat(browser.findAll("img")).isEmpty();
    }
}
