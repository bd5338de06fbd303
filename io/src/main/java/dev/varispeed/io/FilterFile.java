package dev.varispeed.io;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import dev.varispeed.Filter;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * A {@link Filter} as JSON, exact to the last bit. The object holds {@code "format": "varispeed-filter"},
 * {@code "version": 1}, and the filter's {@code oversampling}, {@code fir}, {@code segmentsPerSample} and
 * {@code segments}. Other keys are ignored.
 */
public final class FilterFile {
    private static final String FORMAT = "varispeed-filter";
    private static final int VERSION = 1;
    private static final List<String> KEYS =
            List.of("format", "version", "oversampling", "fir", "segmentsPerSample", "segments");
    private static final int MAX_BYTES = 96 << 20;

    /** Enough for the largest FIR and the largest kernel. */
    private static final int MAX_NUMBERS = 2 << 20;

    private static final Pattern LINE = Pattern.compile(" at line (\\d+) ");

    private final Path file;
    private final JsonReader json;
    private int numbers;

    private FilterFile(Path file, String text) {
        this.file = file;
        json = new JsonReader(new StringReader(text));
        json.setStrictness(Strictness.STRICT);
    }

    /**
     * Writes a filter. Unless {@code replace} is set, an existing file is refused.
     *
     * @param file its path
     * @param filter what to save
     * @param replace whether an existing file is replaced, or refused
     * @throws IOException if it cannot be written
     */
    public static void write(Path file, Filter filter, boolean replace) throws IOException {
        OutputFile.write(file, toJson(filter).getBytes(StandardCharsets.UTF_8), replace);
    }

    /**
     * The text that {@link #write} stores, one segment to a line.
     *
     * @param filter what to describe
     * @return JSON text
     */
    public static String toJson(Filter filter) {
        return "{\n  \"format\": \"" + FORMAT + "\",\n  \"version\": " + VERSION
                + ",\n  \"oversampling\": " + filter.oversampling()
                + ",\n  \"fir\": " + Arrays.toString(filter.fir())
                + ",\n  \"segmentsPerSample\": " + filter.segmentsPerSample()
                + ",\n  \"segments\": [\n    "
                + Arrays.stream(filter.segments()).map(Arrays::toString).collect(Collectors.joining(",\n    "))
                + "\n  ]\n}\n";
    }

    /**
     * Reads a filter from UTF-8 or UTF-16 text.
     *
     * @param file its path
     * @return the filter
     * @throws BadFileException if the file is missing, damaged, or from a later version
     */
    public static Filter read(Path file) throws BadFileException {
        try (InputStream input = Files.newInputStream(file)) {
            byte[] bytes = input.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new BadFileException(file, "is larger than any filter file, 96 MB");
            }
            String text = new String(bytes, charsetOf(bytes));
            // A later version may lay out the rest differently, so the version is read first, wherever it stands.
            new FilterFile(file, text).checkVersion();
            return new FilterFile(file, text).readFilter();
        } catch (EOFException cut) {
            throw new BadFileException(file, placeOf(cut) + "the file ends before its filter does");
        } catch (MalformedJsonException malformed) {
            throw new BadFileException(file, placeOf(malformed) + "not valid JSON");
        } catch (IOException failure) {
            throw BadFileException.of(file.toString(), failure);
        }
    }

    /** JSON starts with an ASCII character, so UTF-16 shows in a byte-order mark or a zero byte. */
    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length > 1 && (bytes[0] == (byte) 0xFF || bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return bytes.length > 1 && (bytes[0] == (byte) 0xFE || bytes[0] == 0)
                ? StandardCharsets.UTF_16BE
                : StandardCharsets.UTF_8;
    }

    /** Gson states the line only in its messages. */
    private static String placeOf(Object gsonObject) {
        Matcher line = LINE.matcher(gsonObject.toString());
        return line.find() ? "line " + line.group(1) + ": " : "";
    }

    private BadFileException damaged(String problem) {
        return new BadFileException(file, placeOf(json) + problem);
    }

    private void checkVersion() throws IOException {
        expect(JsonToken.BEGIN_OBJECT, "a filter file must hold one JSON object");
        json.beginObject();
        Set<String> keys = new HashSet<>();
        boolean isFilter = false;
        int version = VERSION;
        while (json.hasNext()) {
            String key = json.nextName();
            if (KEYS.contains(key) && !keys.add(key)) {
                throw damaged(key + " appears twice");
            }
            if (key.equals("format") && json.peek() == JsonToken.STRING) {
                isFilter = json.nextString().equals(FORMAT);
            } else if (key.equals("version") && json.peek() == JsonToken.NUMBER) {
                version = wholeNumber(key);
            } else {
                json.skipValue();
            }
        }
        json.endObject();
        expect(JsonToken.END_DOCUMENT, "text follows the filter");
        if (!isFilter) {
            throw new BadFileException(file, "not a filter file: \"format\" is not \"" + FORMAT + "\"");
        }
        if (version != VERSION) {
            throw new BadFileException(
                    file, "format version " + version + " is unknown: this release reads version " + VERSION);
        }
        for (String key : KEYS) {
            if (!keys.contains(key)) {
                throw new BadFileException(file, key + " is missing");
            }
        }
    }

    private Filter readFilter() throws IOException {
        int oversampling = 0;
        int segmentsPerSample = 0;
        double[] fir = {};
        List<double[]> segments = new ArrayList<>();
        json.beginObject();
        while (json.hasNext()) {
            String key = json.nextName();
            switch (key) {
                case "version" -> wholeNumber(key);
                case "oversampling" -> oversampling = wholeNumber(key);
                case "segmentsPerSample" -> segmentsPerSample = wholeNumber(key);
                case "fir" -> fir = coefficients(key);
                case "segments" -> {
                    expect(JsonToken.BEGIN_ARRAY, "segments must be a list of lists");
                    json.beginArray();
                    while (json.hasNext()) {
                        segments.add(coefficients("each segment"));
                    }
                    json.endArray();
                }
                default -> json.skipValue();
            }
        }
        try {
            return Filter.of(oversampling, fir, segmentsPerSample, segments.toArray(double[][]::new));
        } catch (IllegalArgumentException invalid) {
            throw new BadFileException(file, String.valueOf(invalid.getMessage()));
        }
    }

    private double[] coefficients(String name) throws IOException {
        String problem = name + " must be a list of numbers";
        expect(JsonToken.BEGIN_ARRAY, problem);
        json.beginArray();
        DoubleStream.Builder values = DoubleStream.builder();
        do {
            expect(JsonToken.NUMBER, problem);
            double value = Double.parseDouble(json.nextString());
            if (Double.isInfinite(value)) {
                throw damaged("a coefficient is too large for a double");
            }
            if (++numbers > MAX_NUMBERS) {
                throw damaged("there are more than " + MAX_NUMBERS + " coefficients");
            }
            values.add(value);
        } while (json.hasNext());
        json.endArray();
        return values.build().toArray();
    }

    private int wholeNumber(String name) throws IOException {
        String problem = name + " must be a whole number";
        expect(JsonToken.NUMBER, problem);
        double value = Double.parseDouble(json.nextString());
        if (value != (int) value) {
            throw damaged(problem + " below 2^31");
        }
        return (int) value;
    }

    private void expect(JsonToken token, String problem) throws IOException {
        if (json.peek() != token) {
            throw damaged(problem);
        }
    }
}
