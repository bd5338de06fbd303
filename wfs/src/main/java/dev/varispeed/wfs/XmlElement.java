package dev.varispeed.wfs;

import dev.varispeed.io.BadFileException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UnsupportedEncodingException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** An XML element that remembers its file and line, which the DOM does not. */
record XmlElement(Path file, int line, String name, Map<String, String> attributes, List<XmlElement> children) {
    private static final int MAX_MEGABYTES = 4;
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

    /** Reads the root. A document type is refused, so no entity is expanded and nothing else is opened. */
    static XmlElement read(Path file) throws IOException {
        TreeBuilder tree = new TreeBuilder(file);
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setNamespaceAware(true);
            factory.newSAXParser().parse(new ByteArrayInputStream(SmallFile.read(file, MAX_MEGABYTES)), tree);
        } catch (SAXParseException cause) {
            String reason = String.valueOf(cause.getMessage());
            throw new BadFileException(
                    file,
                    "line " + Math.max(1, cause.getLineNumber()) + ": "
                            + (reason.contains("DOCTYPE") ? "a DOCTYPE is not allowed in a layout" : reason));
        } catch (UnsupportedEncodingException cause) {
            throw new BadFileException(file, "line 1: the encoding " + cause.getMessage() + " is unknown");
        } catch (SAXException | ParserConfigurationException cause) {
            throw new BadFileException(file, String.valueOf(cause.getMessage()));
        }
        return tree.open.getLast().children.get(0);
    }

    @Nullable
    XmlElement child(String childName) {
        return children.stream()
                .filter(child -> child.name.equals(childName))
                .findFirst()
                .orElse(null);
    }

    XmlElement require(String childName) throws BadFileException {
        XmlElement child = child(childName);
        if (child == null) {
            throw bad("<" + name + "> has no <" + childName + ">");
        }
        return child;
    }

    double number(String attribute) throws BadFileException {
        String text = attributes.get(attribute);
        if (text == null) {
            throw bad("<" + name + "> has no " + attribute);
        }
        if (!DECIMAL.matcher(text.strip()).matches() || Double.isInfinite(Double.parseDouble(text.strip()))) {
            throw bad(attribute + " \"" + SmallFile.excerpt(text) + "\" is not a number");
        }
        return Double.parseDouble(text.strip());
    }

    BadFileException bad(String cause) {
        return new BadFileException(file, "line " + line + ": " + cause);
    }

    private static final class TreeBuilder extends DefaultHandler {
        private final Path file;
        private final Deque<XmlElement> open = new ArrayDeque<>();
        private @Nullable Locator locator;

        TreeBuilder(Path file) {
            this.file = file;
            open.push(new XmlElement(file, 1, "", Map.of(), new ArrayList<>()));
        }

        @Override
        public void setDocumentLocator(Locator given) {
            locator = given;
        }

        @Override
        public void startElement(String uri, String localName, String qualifiedName, Attributes given) {
            Map<String, String> attributes = new HashMap<>();
            for (int i = 0; i < given.getLength(); i++) {
                attributes.put(given.getLocalName(i), given.getValue(i));
            }
            int line = locator == null ? 1 : locator.getLineNumber();
            XmlElement element = new XmlElement(file, line, localName, attributes, new ArrayList<>());
            open.getFirst().children.add(element);
            open.push(element);
        }

        @Override
        public void endElement(String uri, String localName, String qualifiedName) {
            open.pop();
        }
    }
}
