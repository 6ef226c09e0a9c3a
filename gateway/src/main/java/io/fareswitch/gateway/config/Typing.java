package io.fareswitch.gateway.config;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The slips of people, input methods and editors: mended where they are plain, and otherwise named. */
final class Typing {
    /** Stands for bytes that could not be decoded. */
    static final char UNDECODED = 0xFFFD;

    static final String NOT_UTF_8 = "is not UTF-8 text, nor plainly GB18030; save the file as UTF-8"
            + " (from GBK, GB18030 or Windows \"ANSI\" Chinese: iconv -f GB18030 -t UTF-8)";
    static final String BACKSLASH = "write a backslash twice, or use / in a path";

    private static final String CURLY_QUOTES = "“”„‘’＂＇「」«»";
    private static final Pattern UNSEEN = Pattern.compile("[\\s\\p{Z}\\p{Cf}]");
    private static final Pattern REPEATED = Pattern.compile("(?:previously defined|defined) at line (\\d+)");
    private static final Pattern UNQUOTED = Pattern.compile("\\s*[\\w.-]+\\s*=\\s*[^\\s\"'\\[{#].*");
    private static final Pattern NO_VALUE = Pattern.compile("\\s*[\\w.-]+\\s*=\\s*(#.*)?");
    private static final Pattern HEX_KEY = Pattern.compile("\\p{XDigit}{16}");
    private static final int FULL_WIDTH_SHIFT = '！' - '!';
    private static final int MAX_SHOWN = 40;

    private Typing() {}

    /** Without the spaces and invisible characters that pasting leaves at either end. */
    static String trimmed(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isUnseen(text.charAt(start))) {
            start++;
        }
        while (start < end && isUnseen(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    /** As it would be had the Chinese input method been off. */
    static String halfWidth(String text) {
        StringBuilder plain = new StringBuilder();
        for (char c : text.replaceAll("\\p{Cf}", "").replaceAll("\\p{Zs}", " ").toCharArray()) {
            plain.append(c >= '！' && c <= '～' ? (char) (c - FULL_WIDTH_SHIFT) : c == '。' ? '.' : c);
        }
        return plain.toString();
    }

    /** A setting's name as a message may show it: short, on one line, and never a key that was pasted in its place. */
    static String shown(String name) {
        String start = name.length() > MAX_SHOWN ? name.substring(0, MAX_SHOWN) + "..." : name;
        return HEX_KEY.matcher(start).find() ? "..." : start.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?");
    }

    /** Says what is wrong with a line that is not TOML. The parser's own words are not used: they quote the value. */
    static String explain(String line, String complaint) {
        Matcher repeated = REPEATED.matcher(complaint);
        if (!complaint.startsWith("Unexpected") && repeated.find()) {
            return "repeats a key or table that line " + repeated.group(1) + " has";
        }
        char quote = 0;
        int opened = 0;
        for (int i = 0; i < line.length() && (quote != 0 || line.charAt(i) != '#'); i++) {
            char c = line.charAt(i);
            if (c == UNDECODED) {
                return NOT_UTF_8;
            } else if (quote == '"' && c == '\\') {
                i++;
            } else if (quote != 0) {
                quote = c == quote ? 0 : quote;
            } else if (c == '"' || c == '\'') {
                quote = c;
                opened = i;
            } else if ((c > '~' && !Character.isLetterOrDigit(c)) || (c < ' ' && c != '\t')) {
                return stray(c, i);
            }
        }
        for (int i = opened; quote != 0 && i < line.length(); i++) {
            if (CURLY_QUOTES.indexOf(line.charAt(i)) >= 0) {
                return stray(line.charAt(i), i);
            }
        }
        if (complaint.contains("escape") || (quote == '"' && line.contains("\\\""))) {
            return "has a backslash that means something else in quotes; " + BACKSLASH;
        }
        return quote != 0 ? "has a quote that is never closed" : explainShape(line);
    }

    private static String explainShape(String line) {
        if (NO_VALUE.matcher(line).matches()) {
            return "has no value after =";
        }
        if (UNQUOTED.matcher(line).matches()) {
            return "has a value that is neither text in quotes nor a whole number in plain digits";
        }
        if (line.strip().startsWith("```")) {
            return "is a Markdown fence that was pasted with the settings; delete it";
        }
        if (line.strip().startsWith(";") || line.strip().startsWith("//")) {
            return "is not valid TOML: a comment begins with #";
        }
        return "is not valid TOML, which is key = \"value\", [table] or [[table]], with commas in a list and # before a"
                + " comment; an unclosed bracket may be on a line above";
    }

    private static String stray(char c, int index) {
        String plain = halfWidth(String.valueOf(c));
        String cure;
        if (CURLY_QUOTES.indexOf(c) >= 0) {
            cure = "type a straight quote, \"";
        } else if (plain.equals(" ")) {
            cure = "type a plain space";
        } else if (plain.isEmpty() || c < ' ') {
            cure = "it is invisible, so type the line again";
        } else {
            cure = plain.charAt(0) == c ? "outside quotes, only ASCII will do" : "type " + plain;
        }
        return String.format(
                Locale.ROOT, "column %d has U+%04X (%s); %s", index + 1, (int) c, Character.getName(c), cure);
    }

    private static boolean isUnseen(char c) {
        return UNSEEN.matcher(String.valueOf(c)).matches();
    }
}
