package io.fareswitch.gateway.inspect;

import io.fareswitch.gateway.signing.Pkcs7;
import io.fareswitch.gateway.signing.SigningException;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.layout.Encodings;
import io.fareswitch.replay.statistics.Period;
import io.fareswitch.replay.statistics.Pisa.Element;
import io.fareswitch.replay.statistics.PisaRules;
import io.fareswitch.replay.statistics.PisaXml;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** A pisa.101 or pisa.102 of JR/T 0217: its head, each row and its signature. */
final class PisaElements implements FileFormat.Reading {
    @Override
    public void read(InputStream in, Masking masking, Printer printer) throws IOException {
        try {
            byte[] bytes = Encodings.unmarked(new ByteArrayInputStream(PisaXml.bytes(in)))
                    .readAllBytes();
            String text = new String(bytes, StandardCharsets.UTF_8).stripLeading();
            PisaXml.read(new StringReader(text), new Printing(printer));
        } catch (ReplayException e) {
            throw new UnreadableException(String.valueOf(e.getMessage()), e);
        }
    }

    private static final class Printing implements PisaXml.Listener {
        private final Printer printer;
        private long number;

        Printing(Printer printer) {
            this.printer = printer;
        }

        @Override
        public void onHead(List<Element> head) throws IOException {
            if (head.isEmpty() || !head.get(0).name().equals("SubCode")) {
                throw new UnreadableException("a message of JR/T 0217 begins with SubCode");
            }
            onRow(head);
        }

        @Override
        public void onRow(List<Element> row) throws IOException {
            List<Item> items = new ArrayList<>();
            for (Element element : row) {
                String title = PisaRules.titleOf(element.name());
                if (title.isEmpty()) {
                    throw new UnreadableException("line " + element.line() + " has an element that JR/T 0217 does not");
                }
                items.add(new Item(element.name(), title, shown(element.value()), meaning(element)));
            }
            printer.print(new Entry.Row(++number, items));
        }

        @Override
        public void onSignature(Element signature) throws IOException {
            String signer;
            try {
                signer = Pkcs7.signerOf(Base64.getMimeDecoder().decode(signature.value()))
                        .toString();
            } catch (SigningException | IllegalArgumentException e) {
                throw new UnreadableException(
                        "line " + signature.line() + ": " + PisaXml.SIGNATURE
                                + " is not an SM2 signature in PKCS#7, with its certificate",
                        e);
            }
            printer.print(new Entry.Row(
                    ++number, List.of(new Item(PisaXml.SIGNATURE, "signer", signer, "not checked here"))));
        }
    }

    private static String shown(String value) {
        return Shown.text(value.getBytes(Shown.GB18030));
    }

    private static String meaning(Element element) {
        if (element.name().equals("SubNo")) {
            return Period.numbered(element.value())
                    .map(period -> DataDirectory.date(period.first()) + " to " + DataDirectory.date(period.last()))
                    .orElse("");
        }
        return switch (element.name() + " " + element.value()) {
            case "Freq D" -> "a day";
            case "Freq T" -> "ten days";
            case "Freq M" -> "a month";
            case "Freq S" -> "a quarter";
            case "Freq Y" -> "a year";
            case "MT 1" -> "pisa.101, basic indicators";
            case "MT 2" -> "pisa.102, flows";
            case "AT CITY" -> "a city";
            case "AT PROV" -> "a province";
            case "AT NATI" -> "the nation";
            case "AT OFFS" -> "abroad";
            case "VV NAP", "VV2 NAP" -> "no such business";
            default -> "";
        };
    }
}
