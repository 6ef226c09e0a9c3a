package io.fareswitch.gateway.inspect;

import io.fareswitch.gateway.signing.Certificate;
import io.fareswitch.gateway.signing.SigningException;
import io.fareswitch.replay.layout.Lines;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A day's manifest, with a record for each line. It reads a copy that an editor has saved, which no audit would. */
final class ManifestLines implements FileFormat.Reading {
    private static final String DIGEST = "([0-9a-f]{64})";
    private static final String NUMBER = " ([0-9]+)";
    private static final String BASE64 = "([A-Za-z0-9+/=]+)";
    private static final List<Form> FORMS = List.of(
            new Form("fareswitch manifest", "([0-9]+)", "format"),
            new Form("centre", "([0-9]+)", "centre"),
            new Form("day", "([0-9]{8})", "settlement day"),
            new Form("written", "([0-9T:Z-]+)", "written"),
            new Form("previous", "([0-9a-f]{64}|none)", "previous manifest"),
            new Form("records", DIGEST + NUMBER + NUMBER, "SHA-256", "first record", "last record"),
            new Form("file", DIGEST + NUMBER + NUMBER + " (.+)", "SHA-256", "size", "parts", "path"),
            new Form("certificate", BASE64, "signer"),
            new Form("signature", BASE64, "signature"));
    private static final Set<String> REPEATED = Set.of("records", "file");

    private record Form(String word, Pattern pattern, List<String> names) {
        Form(String word, String values, String... names) {
            this(word, Pattern.compile(word + " " + values), List.of(names));
        }
    }

    @Override
    public void read(InputStream in, Masking masking, Printer printer) throws IOException {
        int at = -1;
        for (Lines lines = new Lines(in); lines.next(); ) {
            String line = Shown.text(lines.bytes());
            if (!line.isEmpty()) {
                at = formOf(line, at);
                Form form = FORMS.get(at);
                Matcher values = form.pattern.matcher(line);
                if (!values.matches()) {
                    throw new UnreadableException(
                            "line " + lines.number() + " should be a manifest's \"" + form.word + "\" line");
                }
                printer.print(new Entry.Row(lines.number(), items(form, values, lines.number())));
            }
        }
        String last = at < 0 ? "" : FORMS.get(at).word;
        if (!REPEATED.contains(last) && !last.equals("signature")) {
            throw new UnreadableException("it is cut short before its \"" + FORMS.get(at + 1).word + "\" line");
        }
    }

    /** What may follow the last line. A day may have no files. */
    private static int formOf(String line, int last) {
        String word = last < 0 ? "" : FORMS.get(last).word;
        if (REPEATED.contains(word) && line.startsWith(word + " ")) {
            return last;
        }
        if (word.equals("signature")) {
            throw new UnreadableException("it goes on after its signature");
        }
        return word.equals("records") && line.startsWith("certificate ") ? last + 2 : last + 1;
    }

    private static List<Item> items(Form form, Matcher values, long line) {
        List<Item> items = new ArrayList<>();
        for (int i = 1; i <= form.names.size(); i++) {
            String value = form.word.equals("certificate") ? signer(values.group(i), line) : values.group(i);
            String meaning = form.word.equals("signature") ? "not checked here" : "";
            items.add(new Item(String.valueOf(i), form.names.get(i - 1), value, meaning).at(values.start(i)));
        }
        return items;
    }

    private static String signer(String base64, long line) {
        try {
            return Certificate.parse(base64).toString();
        } catch (SigningException e) {
            throw new UnreadableException("line " + line + ": " + e.getMessage(), e);
        }
    }
}
