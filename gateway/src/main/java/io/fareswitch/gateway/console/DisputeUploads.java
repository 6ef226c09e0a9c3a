package io.fareswitch.gateway.console;

import io.fareswitch.gateway.admin.Denial;
import io.fareswitch.gateway.config.FileAccess;
import io.fareswitch.gateway.exchange.Code;
import io.fareswitch.gateway.exchange.Inbox;
import io.fareswitch.gateway.exchange.TransferException;
import io.fareswitch.gateway.exchange.UploadName;
import io.fareswitch.replay.examination.Receipt;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A dispute file from the browser (JT/T §11.5). It takes the same way as one that comes by any transport. */
final class DisputeUploads {
    private static final Pattern REMARK = Pattern.compile("line ([0-9]+)( is rejected: |: | )(.*)");
    private static final int LAST_SERIAL = 99;

    private final Inbox inbox;

    /** The outcome is "accepted", "rejected", "held" or "title". */
    record Line(long number, String outcome, String detail) {}

    /** The name is the one under which the member's receipts show it. */
    record Result(String name, int records, int rejected, int held, List<Line> lines) {}

    DisputeUploads(Inbox inbox) {
        this.inbox = inbox;
    }

    Result take(FileAccess member, String given, byte[] content) throws IOException {
        try {
            UploadName name = admit(member, given, content.length);
            Path file = Files.createTempFile(inbox.folderOf(member), ".uploaded-", "");
            Receipt receipt = inbox.deliver(member, name, Files.write(file, content), false);
            if (receipt.records() == 0) {
                throw Denial.malformed("the file has no lines");
            }
            return new Result(
                    receipt.name(),
                    receipt.records(),
                    receipt.rejected(),
                    receipt.held(),
                    receipt.remarks().stream().map(DisputeUploads::line).toList());
        } catch (TransferException e) {
            throw Denial.malformed(String.valueOf(e.getMessage()));
        }
    }

    /** A file that is not named as the standard says gets the day's last name that is free. */
    private UploadName admit(FileAccess member, String given, long bytes) throws IOException {
        if (given.matches("(?i)AO[NT][SH][0-9]{8}[AIT]SDALLEIF\\w*(\\.(txt|csv|tsv|dat))?")) {
            return inbox.admit(member, given, bytes);
        }
        String date = inbox.today().substring(2);
        for (int serial = LAST_SERIAL; ; serial--) {
            try {
                return inbox.admit(member, String.format(Locale.ROOT, "AOTS%s%02dISDALLEIF", date, serial), bytes);
            } catch (TransferException e) {
                if (e.code() != Code.TAKEN || serial == 1) {
                    throw e;
                }
            }
        }
    }

    private static Line line(String remark) {
        Matcher parts = REMARK.matcher(remark);
        if (!parts.matches()) {
            return new Line(0, "title", remark);
        }
        String outcome = switch (parts.group(2)) {
            case " " -> "title";
            case ": " -> parts.group(3).endsWith("waits for an operator") ? "held" : "accepted";
            default -> "rejected";
        };
        return new Line(Long.parseLong(parts.group(1)), outcome, outcome.equals("title") ? "" : parts.group(3));
    }
}
