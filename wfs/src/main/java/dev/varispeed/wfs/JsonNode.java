package dev.varispeed.wfs;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.varispeed.io.BadFileException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A JSON value that knows its file and its place there, such as {@code sources[2].at}. */
record JsonNode(Path file, String place, JsonElement value) {
    private static final int MAX_MEGABYTES = 16;
    private static final Pattern LINE_AND_COLUMN = Pattern.compile("line \\d+ column \\d+");

    static JsonNode read(Path file) throws IOException {
        JsonReader reader = new JsonReader(new StringReader(decode(file)));
        reader.setStrictness(Strictness.STRICT);
        try {
            JsonElement root = parse(file, reader);
            if (reader.peek() != JsonToken.END_DOCUMENT) {
                throw new JsonParseException("more follows");
            }
            return new JsonNode(file, "", root);
        } catch (BadFileException worded) {
            throw worded;
        } catch (IOException | JsonParseException cause) {
            throw new BadFileException(file, position(reader) + ": this is not valid JSON");
        }
    }

    /** Gson's own tree would keep the last of two equal keys without a word. */
    private static JsonElement parse(Path file, JsonReader reader) throws IOException {
        if (reader.peek() == JsonToken.BEGIN_OBJECT) {
            JsonObject object = new JsonObject();
            for (reader.beginObject(); reader.hasNext(); ) {
                String key = reader.nextName();
                if (object.has(key)) {
                    throw new BadFileException(
                            file, position(reader) + ": \"" + SmallFile.excerpt(key) + "\" is given twice");
                }
                object.add(key, parse(file, reader));
            }
            reader.endObject();
            return object;
        }
        if (reader.peek() == JsonToken.BEGIN_ARRAY) {
            JsonArray array = new JsonArray();
            for (reader.beginArray(); reader.hasNext(); ) {
                array.add(parse(file, reader));
            }
            reader.endArray();
            return array;
        }
        return JsonParser.parseReader(reader);
    }

    private static String position(JsonReader reader) {
        Matcher found = LINE_AND_COLUMN.matcher(reader.toString());
        return found.find() ? found.group().replace(" column", ", column") : reader.getPath();
    }

    /** JSON starts with an ASCII character, so UTF-16 shows in the first two bytes, with or without its mark. */
    private static String decode(Path file) throws BadFileException {
        byte[] bytes = SmallFile.read(file, MAX_MEGABYTES);
        Charset charset = StandardCharsets.UTF_8;
        if (bytes[0] == 0 || bytes[0] == (byte) 0xFE) {
            charset = StandardCharsets.UTF_16BE;
        } else if (bytes[0] == (byte) 0xFF || (bytes.length > 1 && bytes[1] == 0)) {
            charset = StandardCharsets.UTF_16LE;
        }
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException cause) {
            throw new BadFileException(file, "this is not text in UTF-8 or UTF-16; save it as UTF-8");
        }
    }

    boolean has(String key) throws BadFileException {
        return object().has(key) && !object().get(key).isJsonNull();
    }

    JsonNode get(String key) throws BadFileException {
        if (!has(key)) {
            throw bad("\"" + key + "\" is missing");
        }
        return new JsonNode(file, place.isEmpty() ? key : place + "." + key, object().get(key));
    }

    /** Refuses any other key, since a misspelt one would silently change the sound. */
    void allowOnly(List<String> keys) throws BadFileException {
        for (String key : object().keySet()) {
            if (!keys.contains(key)) {
                throw bad("\"" + SmallFile.excerpt(key) + "\" is none of " + String.join(", ", keys));
            }
        }
    }

    private JsonObject object() throws BadFileException {
        if (value instanceof JsonObject object) {
            return object;
        }
        throw unexpected("an object in { }");
    }

    List<JsonNode> items() throws BadFileException {
        if (!(value instanceof JsonArray array)) {
            throw unexpected("a list in [ ]");
        }
        List<JsonNode> items = new ArrayList<>();
        for (JsonElement item : array) {
            items.add(new JsonNode(file, place + "[" + items.size() + "]", item));
        }
        return items;
    }

    /** A list of as many numbers as there are names. */
    double[] numbers(String... names) throws BadFileException {
        if (!(value instanceof JsonArray array) || array.size() != names.length) {
            throw unexpected(List.of(names).toString());
        }
        List<JsonNode> items = items();
        double[] numbers = new double[names.length];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = items.get(i).number();
        }
        return numbers;
    }

    double number() throws BadFileException {
        if (value instanceof JsonPrimitive primitive && primitive.isNumber()) {
            return primitive.getAsDouble();
        }
        throw unexpected("a number");
    }

    boolean isText() {
        return value instanceof JsonPrimitive primitive && primitive.isString();
    }

    String text() throws BadFileException {
        if (isText()) {
            return value.getAsString();
        }
        throw unexpected("text in quotes");
    }

    boolean flag() throws BadFileException {
        if (value instanceof JsonPrimitive primitive && primitive.isBoolean()) {
            return primitive.getAsBoolean();
        }
        throw unexpected("true or false");
    }

    BadFileException unexpected(String wanted) {
        return bad("expected " + wanted + ", but found " + SmallFile.excerpt(value.toString()));
    }

    BadFileException bad(String cause) {
        return new BadFileException(file, place.isEmpty() ? cause : place + ": " + cause);
    }
}
