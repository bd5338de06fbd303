package dev.varispeed.cli.console;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.lang.reflect.Array;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The one object that --json prints. Keys keep their order; NaN and infinity, which JSON lacks, become null. */
public final class Json {
    private static final Gson GSON = new GsonBuilder()
            .serializeNulls()
            .serializeSpecialFloatingPointValues()
            .disableHtmlEscaping()
            .setPrettyPrinting()
            .create();

    private final JsonObject object = new JsonObject();

    /** Adds a number, a boolean, null, text, another Json, or a list, map or array of these. */
    public Json put(String key, @Nullable Object value) {
        object.add(key, toElement(value));
        return this;
    }

    private static JsonElement toElement(@Nullable Object value) {
        if (value == null || (value instanceof Number number && !Double.isFinite(number.doubleValue()))) {
            return JsonNull.INSTANCE;
        }
        if (value instanceof Json json) {
            return json.object;
        }
        if (value instanceof Map<?, ?> map) {
            Json json = new Json();
            map.forEach((key, item) -> json.put(String.valueOf(key), item));
            return json.object;
        }
        JsonArray array = new JsonArray();
        if (value instanceof Collection<?> items) {
            items.forEach(item -> array.add(toElement(item)));
            return array;
        }
        if (value.getClass().isArray()) {
            for (int i = 0; i < Array.getLength(value); i++) {
                array.add(toElement(Array.get(value, i)));
            }
            return array;
        }
        return GSON.toJsonTree(value instanceof Number || value instanceof Boolean ? value : value.toString());
    }

    /** Prints the object on standard output. */
    public void print() {
        System.out.println(this);
    }

    /** The object in ASCII, which survives any console's encoding. */
    @Override
    public String toString() {
        StringBuilder ascii = new StringBuilder();
        GSON.toJson(object)
                .chars()
                .forEach(c -> ascii.append(c < 0x7f ? Character.toString(c) : String.format("\\u%04x", c)));
        return ascii.toString();
    }
}
