package dev.varispeed.io.upkeep;

import dev.varispeed.io.metadata.MetadataDraft;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Edits XML as text, with no parser, so that every other byte stays as its writer left it, well formed or not. Names
 * match in any namespace. Each method takes time in proportion to the length of the text.
 */
final class XmlText {
    private static final String PREFIX = "(?:[\\w.-]++:)?";

    /** By the few names that are asked for. A scene may have a hundred thousand elements to search. */
    private static final Map<String, Pattern> TAGS = new ConcurrentHashMap<>();

    private static final Map<String, Pattern> ATTRIBUTES = new ConcurrentHashMap<>();

    private XmlText() {}

    /** Replaces each outermost element of that name, tags included. An empty replacement removes it. */
    static String editElements(String xml, String name, UnaryOperator<String> edit) {
        if (!xml.contains(name)) {
            return xml;
        }
        Matcher tag = TAGS.computeIfAbsent(name, key -> Pattern.compile("<(/?)" + PREFIX + key + "(?:\\s[^<>]*+|/)?>"))
                .matcher(xml);
        StringBuilder edited = new StringBuilder();
        int copied = 0;
        int start = 0;
        for (int depth = 0; tag.find(); ) {
            boolean closes = !tag.group(1).isEmpty();
            if (closes && depth == 0) {
                continue;
            }
            start = depth == 0 ? tag.start() : start;
            depth += closes ? -1 : xml.charAt(tag.end() - 2) == '/' ? 0 : 1;
            String element = depth == 0 ? xml.substring(start, tag.end()) : "";
            String replacement = depth == 0 ? edit.apply(element) : "";
            if (!replacement.equals(element)) {
                edited.ensureCapacity(xml.length() + xml.length() / 16);
                edited.append(xml, copied, start).append(replacement);
                copied = tag.end();
            }
        }
        return copied == 0 ? xml : edited.append(xml, copied, xml.length()).toString();
    }

    /** Replaces the text in each element of that name that holds only text. The space around it stays. */
    static String editValues(String xml, String name, UnaryOperator<String> edit) {
        return editElements(xml, name, element -> {
            int start = element.indexOf('>') + 1;
            int end = element.lastIndexOf('<');
            if (end < start || element.indexOf('<', start) != end) {
                return element;
            }
            String value = element.substring(start, end).strip();
            int at = element.indexOf(value, start);
            return element.substring(0, at) + edit.apply(value) + element.substring(at + value.length());
        });
    }

    static String editAttributes(String xml, String name, UnaryOperator<String> edit) {
        return !xml.contains(name)
                ? xml
                : attributes(name)
                        .matcher(xml)
                        .replaceAll(found -> Matcher.quoteReplacement(found.group(1) + edit.apply(found.group(2))));
    }

    /** For XMP, which allows either form. */
    static String editProperties(String xml, String name, UnaryOperator<String> edit) {
        return editAttributes(editValues(xml, name, edit), name, edit);
    }

    static String setNumber(String xml, String name, double number) {
        return editValues(xml, name, old -> Decimals.replace(old, number, 0));
    }

    /** Removes the elements of that name, and notes it under a description if there were any. */
    static String remove(String xml, String name, MetadataDraft draft, String what) {
        return editElements(xml, name, element -> {
            draft.noteRemoved(what);
            return "";
        });
    }

    /** Shifts the levels in elements of these names, or with NaN removes them. */
    static String shiftLevels(String xml, List<String> names, double gainDb, MetadataDraft draft, String what) {
        String text = xml;
        for (String name : names) {
            text = Double.isNaN(gainDb)
                    ? remove(text, name, draft, what)
                    : editValues(text, name, old -> Decimals.replace(old, Decimals.parse(old) + gainDb, 2));
        }
        return text;
    }

    static List<String> elements(String xml, String name) {
        List<String> found = new ArrayList<>();
        editElements(xml, name, element -> {
            found.add(element);
            return element;
        });
        return found;
    }

    /** The text in the first element of that name, or empty. */
    static String value(String xml, String name) {
        List<String> found = new ArrayList<>();
        editValues(xml, name, value -> {
            found.add(value);
            return value;
        });
        return found.isEmpty() ? "" : found.get(0);
    }

    /** The first attribute of that name, or empty. */
    static String attribute(String xml, String name) {
        Matcher found = attributes(name).matcher(xml);
        return found.find() ? found.group(2) : "";
    }

    private static Pattern attributes(String name) {
        return ATTRIBUTES.computeIfAbsent(
                name, key -> Pattern.compile("(\\s" + PREFIX + key + "\\s*+=\\s*+[\"'])([^\"'<>]*+)"));
    }
}
