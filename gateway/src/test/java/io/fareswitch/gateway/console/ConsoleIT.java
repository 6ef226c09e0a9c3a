package io.fareswitch.gateway.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.gateway.demo.Demo;
import io.fareswitch.gateway.demo.Showcase;
import io.fareswitch.gateway.fixture.Browser;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.layout.Encodings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.StaleElementReferenceException;

/** The console of "demo --serve", in Chromium. With -Dscreenshots=DIR it leaves a picture of each page there. */
@Tag("system")
class ConsoleIT {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";
    private static final List<String> PAGES =
            List.of("traffic", "members", "advices", "nets", "search", "files", "pending", "disputes", "actions");

    @TempDir
    static Path directory;

    private static Showcase showcase;
    private static Browser browser;
    private static String address;

    @BeforeAll
    static void start() throws IOException {
        showcase = new Showcase(Demo.run(new DataDirectory(directory), new PrintWriter(new StringWriter())));
        address = "http://127.0.0.1:" + showcase.centre().adminAddress().getPort() + "/";
        browser = new Browser();
    }

    @AfterAll
    static void stop() {
        CloseHelper.closeAll(browser, showcase);
    }

    @AfterEach
    void signOut() throws Exception {
        assertThat(browser.complaints()).allMatch(complaint -> complaint.matches("(?s).*status of (400|401).*"));
        browser.resize(Browser.DESKTOP);
        browser.driver().executeScript("localStorage.clear()");
        browser.find("#sign-out").click();
        await(() -> !browser.findAll("[name=password]").isEmpty());
    }

    @Test
    void anOperatorSeesTrafficMoveAndEveryPageInBothLanguages() throws Exception {
        signIn("operator");
        await(() -> text(".legend").matches("(?s).*Approved [1-9].*Median [1-9].*"));
        assertThat(browser.number("document.querySelector('svg path').getAttribute('d').length"))
                .isPositive();
        assertThat(text(".tiles")).contains("Well");

        for (String page : PAGES) {
            open(page);
            picture(page + "-en");
        }
        browser.find("#language").click();
        for (String page : PAGES) {
            open(page);
            picture(page + "-zh");
            assertThat(text("nav a, h2, th, main button, .tile > span, .note").lines())
                    .as(page)
                    .allMatch(ConsoleIT::isChinese);
        }
        browser.resize(Browser.PHONE);
        for (String page : PAGES) {
            open(page);
            assertThat(browser.scrollsSideways()).as(page).isFalse();
        }
        open("traffic");
        picture("phone");
        assertThat(browser.number(
                        "performance.getEntriesByType('resource').filter(r => !r.name.startsWith(origin)).length"))
                .isZero();
    }

    @Test
    void anOperatorBarsAMemberAndRulesOnWhatWaits() throws Exception {
        signIn("operator");
        open("members");
        for (String state : List.of("Barred", "Signed on")) {
            await(() -> click("tbody tr:last-child button"));
            browser.driver().switchTo().alert().sendKeys(MARKUP);
            browser.driver().switchTo().alert().accept();
            await(() -> text("tbody tr:last-child").contains(state));
        }

        open("pending");
        assertThat(text("main")).contains("wrong TAC", "310499*********0100");
        browser.find("section:nth-of-type(2) button").click();
        browser.driver().switchTo().alert().accept();
        await(() -> !text("main").contains("wrong TAC"));
        assertThat(showcase.centre().waiting(true)).isEmpty();

        open("actions");
        assertThat(text("main")).contains("bar member 11003310: " + MARKUP, "settle 20");
        assertThat(browser.findAll("main img")).isEmpty();
    }

    @Test
    void aMemberUploadsDisputesGetsAResultForEachLineAndFindsTheStory() throws Exception {
        signIn("nanjing");
        assertThat(text("main")).contains("Nanjing").doesNotContain("Shanghai", "Hangzhou");
        Path saved = Files.writeString(
                directory.resolve("差错.csv"),
                Files.readString(showcase.disputes()).replace("\n", "\r\n") + "3002,11003010," + MARKUP + ",1\r\n",
                Encodings.GB18030);

        open("disputes");
        browser.find("[type=file]").sendKeys(saved.toString());
        browser.find("main button").click();
        await(() -> text("main").contains("2 accepted, 2 rejected, 1 held"));
        picture("upload-en");
        assertThat(browser.texts("tbody tr"))
                .satisfiesExactly(
                        line -> assertThat(line).isEqualTo("1 Taken for a title"),
                        line -> assertThat(line).startsWith("2 Accepted 3002 moves 2.00"),
                        line -> assertThat(line).isEqualTo("3 Accepted 1003 is passed on"),
                        line -> assertThat(line).isEqualTo("4 Held 4007 waits for an operator"),
                        line -> assertThat(line).startsWith("5 Rejected only the member that was paid"),
                        line -> assertThat(line).startsWith("6 Rejected").contains("<img src=x"));
        assertThat(browser.findAll("main img")).isEmpty();

        browser.find("#language").click();
        browser.find("[type=file]").sendKeys(saved.toString());
        browser.find("main button").click();
        await(() -> text("main").contains("拒绝 5 笔"));
        picture("upload-zh");
        assertThat(browser.texts("tbody td:last-child").subList(1, 6)).allMatch(ConsoleIT::isChinese);

        search("reference", Files.readAllLines(showcase.disputes()).get(1).split(",")[2]);
        assertThat(text("main")).contains("提请 3002", "51C").doesNotContain("51B");
    }

    /** These cards have had the demo's mishaps and top-ups. */
    @Test
    void everySentenceOfTheDemosStoriesIsToldInChinese() throws Exception {
        signIn("auditor");
        browser.find("#language").click();
        for (String card : List.of(
                "3104880000000000001",
                "3104880000000000002",
                "3104990000000001000",
                "3104770000000001000",
                "3104880000000000100",
                "3104770000000000100")) {
            search("card", card);
            picture("story-" + card);
            assertThat(text("main").replaceAll("Shanghai Metro|Nanjing Transit|Hangzhou Bus", ""))
                    .doesNotContainPattern("[a-z]{2}");
        }
    }

    private static boolean isChinese(String text) {
        return text.matches("(?s).*\\p{IsHan}.*");
    }

    private static void signIn(String user) throws Exception {
        browser.open(address);
        browser.find("[name=user]").sendKeys(user);
        browser.find("[name=password]").sendKeys(showcase.password());
        picture("sign-in");
        browser.find("button").click();
        await(() -> !browser.findAll(".tiles").isEmpty());
    }

    private static void search(String field, String value) throws Exception {
        open("search");
        browser.find("[name=" + field + "]").clear();
        browser.find("[name=" + field + "]").sendKeys(value);
        browser.find("main button").click();
        await(() -> !browser.findAll("li").isEmpty());
    }

    private static void open(String page) throws Exception {
        browser.find("nav a[href='#" + page + "']").click();
        boolean isForm = page.equals("search") || page.equals("disputes");
        await(() -> browser.find("[aria-current]").getDomAttribute("href").equals("#" + page)
                && !browser.findAll(isForm ? "main form" : "main > :last-child section")
                        .isEmpty());
    }

    private static boolean click(String selector) {
        browser.find(selector).click();
        return true;
    }

    /** In one step, since the page is redrawn as it is read. */
    private static String text(String selector) {
        return (String) browser.driver()
                .executeScript(
                        "return [...document.querySelectorAll(arguments[0])].map(e => e.innerText).join('\\n')",
                        selector);
    }

    private static void picture(String name) throws IOException {
        String folder = System.getProperty("screenshots");
        if (folder != null) {
            browser.screenshot(Files.createDirectories(Path.of(folder)).resolve(name + ".png"));
        }
    }

    private static void await(BooleanSupplier condition) throws InterruptedException {
        long endNs = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
        while (!holds(condition)) {
            assertThat(endNs - System.nanoTime())
                    .as(() -> "waiting, with " + text("body") + browser.complaints())
                    .isPositive();
            Thread.sleep(50);
        }
    }

    private static boolean holds(BooleanSupplier condition) {
        try {
            return condition.getAsBoolean();
        } catch (StaleElementReferenceException | NoSuchElementException e) {
            return false;
        }
    }
}
