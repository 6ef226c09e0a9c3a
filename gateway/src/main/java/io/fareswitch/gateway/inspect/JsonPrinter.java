package io.fareswitch.gateway.inspect;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** One JSON object: {@code records}, then {@code problem}. Values are strings, as they stand in the input. */
public final class JsonPrinter implements Printer {
    private final JsonGenerator json;

    public JsonPrinter(Writer out) throws IOException {
        json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter();
        json.writeStartObject();
        json.writeArrayFieldStart("records");
    }

    @Override
    public void print(Entry entry) throws IOException {
        json.writeStartObject();
        if (entry instanceof Entry.Frame frame) {
            print(frame);
        } else {
            json.writeNumberField("record", entry.number());
            for (Item item : entry.items()) {
                json.writeStringField(item.key(), item.value());
            }
        }
        json.writeEndObject();
    }

    private void print(Entry.Frame frame) throws IOException {
        json.writeNumberField("frame", frame.number());
        json.writeStringField("title", frame.title());
        json.writeArrayFieldStart("fields");
        for (Item item : frame.items()) {
            json.writeStartObject();
            json.writeStringField("field", item.field());
            json.writeFieldName("offset");
            if (item.offset() == Item.NOWHERE) {
                json.writeNull();
            } else {
                json.writeNumber(item.offset());
            }
            json.writeStringField("name", item.name());
            json.writeStringField("value", item.value());
            json.writeStringField("meaning", item.meaning());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    @Override
    public void finish(@Nullable String problem) throws IOException {
        json.writeEndArray();
        json.writeStringField("problem", problem);
        json.writeEndObject();
        json.writeRaw('\n');
        json.flush();
    }
}
