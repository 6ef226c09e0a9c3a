package io.fareswitch.gateway.inspect;

import io.fareswitch.replay.dispute.DisputeFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.IntStream;

/** A dispute file, as the centre would read it. */
final class DisputeLines implements FileFormat.Reading {
    @Override
    public void read(InputStream in, Masking masking, Printer printer) throws IOException {
        for (DisputeFile.Line line : DisputeFile.read(in)) {
            if (line instanceof DisputeFile.Malformed malformed) {
                throw new UnreadableException("line " + line.number() + ": " + malformed.why());
            }
            if (line instanceof DisputeFile.Dispute dispute) {
                List<String> values = List.of(
                        String.valueOf(dispute.type().code()),
                        dispute.institution(),
                        dispute.retrievalReference(),
                        dispute.reference());
                String meaning = Shown.words(dispute.type());
                printer.print(new Entry.Row(
                        line.number(),
                        IntStream.range(0, values.size())
                                .mapToObj(i -> new Item(
                                        String.valueOf(i + 1),
                                        DisputeFile.FIELDS.get(i),
                                        values.get(i),
                                        i == 0 ? meaning : ""))
                                .toList()));
            }
        }
    }
}
