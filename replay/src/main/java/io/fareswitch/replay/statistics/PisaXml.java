package io.fareswitch.replay.statistics;

import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.statistics.Pisa.Element;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;

/** A message as XML. */
public final class PisaXml {
    public static final String SIGNATURE = "PtcptSgntr";

    private static final String ROOT = "Document";
    private static final String ROW = "RW";
    private static final int MOST_BYTES = 64 * 1024 * 1024;
    /** In a head or a row, with room to spare. */
    private static final int MOST_ELEMENTS = 32;

    private PisaXml() {}

    /** Hears a message's parts as they are read. */
    public interface Listener {
        void onHead(List<Element> head) throws IOException;

        void onRow(List<Element> row) throws IOException;

        void onSignature(Element signature) throws IOException;
    }

    /** UTF-8 with no byte-order mark (§5.3.1). */
    public static byte[] write(Pisa message) {
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeCharacters("\n");
            xml.writeStartElement(ROOT);
            for (Element element : message.head()) {
                write(xml, "\n  ", element);
            }
            for (List<Element> row : message.rows()) {
                xml.writeCharacters("\n  ");
                xml.writeStartElement(ROW);
                for (Element element : row) {
                    write(xml, "", element);
                }
                xml.writeEndElement();
            }
            write(xml, "\n  ", new Element(SIGNATURE, message.signature()));
            xml.writeCharacters("\n");
            xml.writeEndDocument();
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException("a string takes whatever is written to it", e);
        }
        return (text + "\n").getBytes(StandardCharsets.UTF_8);
    }

    private static void write(XMLStreamWriter xml, String before, Element element) throws XMLStreamException {
        xml.writeCharacters(before);
        xml.writeStartElement(element.name());
        xml.writeCharacters(element.value());
        xml.writeEndElement();
    }

    /**
     * All of a file.
     *
     * @throws ReplayException past the limit
     */
    public static byte[] bytes(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MOST_BYTES + 1);
        if (bytes.length > MOST_BYTES) {
            throw new ReplayException("it is over the limit of 64 MB");
        }
        return bytes;
    }

    /**
     * Reads a message's shape; {@link PisaRules} judges its content.
     *
     * @throws ReplayException naming the line where it is not such a message
     */
    public static Pisa read(Reader text) throws IOException {
        List<Element> head = new ArrayList<>();
        List<List<Element>> rows = new ArrayList<>();
        StringBuilder signature = new StringBuilder();
        read(text, new Listener() {
            @Override
            public void onHead(List<Element> elements) {
                head.addAll(elements);
            }

            @Override
            public void onRow(List<Element> row) {
                rows.add(row);
            }

            @Override
            public void onSignature(Element element) {
                signature.append(element.value());
            }
        });
        return new Pisa(head, rows, signature.toString());
    }

    /** The same, part by part. */
    public static void read(Reader text, Listener listener) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            readDocument(factory.createXMLStreamReader(text), listener);
        } catch (XMLStreamException e) {
            int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
            throw new ReplayException(
                    "line " + line + ": it is cut short or not well-formed XML, or has a DOCTYPE, or has text or an"
                            + " element where none belongs",
                    e);
        }
    }

    private static void readDocument(XMLStreamReader xml, Listener listener) throws XMLStreamException, IOException {
        if (!isNext(xml) || !xml.getLocalName().equals(ROOT)) {
            throw misplaced(xml, "the outermost element must be " + ROOT);
        }
        List<Element> head = new ArrayList<>();
        while (isNext(xml) && !isAt(xml, ROW) && !isAt(xml, SIGNATURE)) {
            add(xml, head);
        }
        listener.onHead(head);
        for (; isAt(xml, ROW); isNext(xml)) {
            List<Element> row = new ArrayList<>();
            while (isNext(xml)) {
                add(xml, row);
            }
            listener.onRow(row);
        }
        if (!isAt(xml, SIGNATURE)) {
            throw misplaced(xml, "wanted " + ROW + " or " + SIGNATURE);
        }
        listener.onSignature(element(xml));
        if (isNext(xml)) {
            throw misplaced(xml, "nothing may follow " + SIGNATURE);
        }
        while (xml.hasNext()) {
            xml.next();
        }
    }

    private static boolean isNext(XMLStreamReader xml) throws XMLStreamException {
        return xml.nextTag() == XMLStreamConstants.START_ELEMENT;
    }

    private static boolean isAt(XMLStreamReader xml, String name) {
        return xml.isStartElement() && xml.getLocalName().equals(name);
    }

    private static void add(XMLStreamReader xml, List<Element> elements) throws XMLStreamException {
        if (elements.size() == MOST_ELEMENTS) {
            throw misplaced(xml, "there are too many elements");
        }
        elements.add(element(xml));
    }

    /** XML allows no characters below a space but the three others that §5.2.2 trims. */
    private static Element element(XMLStreamReader xml) throws XMLStreamException {
        int line = xml.getLocation().getLineNumber();
        return new Element(xml.getLocalName(), xml.getElementText().trim(), line);
    }

    private static ReplayException misplaced(XMLStreamReader xml, String cause) {
        return new ReplayException("line " + xml.getLocation().getLineNumber() + ": " + cause);
    }
}
