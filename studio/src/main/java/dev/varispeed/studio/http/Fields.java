package dev.varispeed.studio.http;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The named values of a request, from its query or its JSON body. Each is checked as it is read. */
public final class Fields {
    private final JsonObject values;

    private Fields(JsonObject values) {
        this.values = values;
    }

    static Fields ofQuery(@Nullable String query) {
        JsonObject values = new JsonObject();
        for (String pair : (query == null ? "" : query).split("&", -1)) {
            int equals = pair.indexOf('=');
            if (equals > 0) {
                values.addProperty(pair.substring(0, equals), pair.substring(equals + 1));
            }
        }
        return new Fields(values);
    }

    static Fields ofJson(String body) {
        try {
            return new Fields(JsonParser.parseString(body).getAsJsonObject());
        } catch (JsonParseException | IllegalStateException notAnObject) {
            throw new IllegalArgumentException("the request is not a JSON object", notAnObject);
        }
    }

    public String text(String name) {
        return textOf(name, values.get(name));
    }

    public boolean has(String name) {
        return values.has(name);
    }

    /** False if it is missing. */
    public boolean flag(String name) {
        return values.has(name) && text(name).equals("true");
    }

    public double number(String name, double min, double max) {
        return numberOf(name, values.get(name), min, max);
    }

    public int integer(String name, int min, int max) {
        double value = number(name, min, max);
        if (value != Math.rint(value)) {
            throw new IllegalArgumentException(name + " must be a whole number");
        }
        return (int) value;
    }

    public double[] numbers(String name, double min, double max) {
        if (!(values.get(name) instanceof JsonArray array)) {
            throw new IllegalArgumentException(name + " must be a list of numbers");
        }
        return array.asList().stream()
                .mapToDouble(element -> numberOf(name, element, min, max))
                .toArray();
    }

    private static String textOf(String name, @Nullable JsonElement element) {
        if (element == null || !element.isJsonPrimitive()) {
            throw new IllegalArgumentException(name + " is missing");
        }
        return element.getAsString();
    }

    private static double numberOf(String name, @Nullable JsonElement element, double min, double max) {
        double value;
        try {
            value = Double.parseDouble(textOf(name, element));
        } catch (NumberFormatException notANumber) {
            value = Double.NaN;
        }
        if (!(value >= min && value <= max)) {
            throw new IllegalArgumentException(name + " must be a number from " + plain(min) + " to " + plain(max));
        }
        return value;
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
