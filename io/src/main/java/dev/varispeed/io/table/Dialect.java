package dev.varispeed.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How one table is laid out, judged from its first lines. Rows start after {@code linesBefore} lines. */
record Dialect(Separator separator, Header header, int linesBefore) {
    private static final int LINES_SEARCHED = 200;

    /** A row whose first cell is #N/A, #DIV/0! or #### is a lost value, and must not pass for a comment. */
    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("\\s*#(N/?[AVD]\\b|[\\p{Lu}/0¡¿]+[!?]|#+\\s*[,;|\\t]\\s*[-+\\d])");

    static Dialect detect(List<String> lines, List<Heading> headings) throws TableException {
        Dialect named = null;
        for (int i = 0; i < Math.min(lines.size(), LINES_SEARCHED); i++) {
            String line = lines.get(i);
            for (Separator separator : Separator.values()) {
                List<String> row = separator.cells(line);
                Header inOrder = Header.inOrder(headings, row.size());
                if (!isComment(line) && inOrder.fits(row)) {
                    return named != null ? named.checked() : headerless(lines, i, separator, inOrder, headings);
                }
            }
            for (Separator separator : Separator.values()) {
                // NumPy and gnuplot write the header as a comment.
                Header header = Header.of(headings, separator.cells(line.replaceFirst("^\\s*#\\s*", "")));
                if (header.missing() != null) {
                    continue;
                }
                Dialect candidate = new Dialect(separator, header, i + 1);
                if (header.fits(separator.cells(nextRow(lines, i + 1)))) {
                    return candidate.checked();
                }
                if (named == null || named.linesBefore <= i) {
                    named = candidate;
                }
            }
        }
        if (named != null) {
            return named.checked();
        }
        throw nothingFound(lines, headings);
    }

    private Dialect checked() throws TableException {
        header.check(linesBefore);
        return this;
    }

    /** Lines above the first good row are a title, unless they look like a bad row or a header with other names. */
    private static Dialect headerless(
            List<String> lines, int firstGood, Separator separator, Header inOrder, List<Heading> headings)
            throws TableException {
        for (int i = 0; i < firstGood; i++) {
            List<String> row = filled(separator.cells(lines.get(i)));
            if (row.isEmpty() || isComment(lines.get(i))) {
                continue;
            }
            boolean sameShape = row.size() >= requiredNames(headings).size();
            boolean words = separator == Separator.BLANKS;
            if (Numerals.isNumber(row.get(0)) || (sameShape && !words && Numerals.isNumber(row.get(1)))) {
                return new Dialect(separator, inOrder, i);
            }
            Header header = Header.of(headings, row);
            if (sameShape && (!words || (row.size() == inOrder.width() && header.namesAnyColumn()))) {
                throw missingColumn(i + 1, header.missing(), headings);
            }
        }
        return new Dialect(separator, inOrder, firstGood);
    }

    private static TableException nothingFound(List<String> lines, List<Heading> headings) {
        for (int i = 0; i < lines.size(); i++) {
            if (!isComment(lines.get(i)) && !Separator.trim(lines.get(i)).isEmpty()) {
                return new TableException(
                        i + 1,
                        "expected the header " + String.join(",", requiredNames(headings)) + " or a row of "
                                + requiredNames(headings).size() + " numbers, but found "
                                + TableException.quote(lines.get(i)));
            }
        }
        return new TableException("the file has no rows");
    }

    private static TableException missingColumn(int line, @Nullable String name, List<Heading> headings) {
        return new TableException(
                line, "no column is named " + name + "; write the header " + String.join(",", requiredNames(headings)));
    }

    private static List<String> requiredNames(List<Heading> headings) {
        return headings.stream().filter(Heading::required).map(Heading::name).toList();
    }

    private static List<String> filled(List<String> row) {
        List<String> filled = new ArrayList<>(row);
        filled.removeIf(String::isEmpty);
        return filled;
    }

    private static String nextRow(List<String> lines, int from) {
        for (String line : lines.subList(from, lines.size())) {
            if (!isComment(line) && line.chars().anyMatch(Character::isLetterOrDigit)) {
                return line;
            }
        }
        return "";
    }

    static boolean isComment(String line) {
        return line.stripLeading().startsWith("#")
                && !SPREADSHEET_ERROR.matcher(line).lookingAt();
    }

    /** The style of the numbers in the first rows. */
    Numerals numerals(List<String> lines, int columns) {
        List<String> cells = new ArrayList<>();
        for (String line : lines.subList(linesBefore, Math.min(lines.size(), linesBefore + LINES_SEARCHED))) {
            List<String> row = isComment(line) ? List.of() : separator.cells(line);
            for (int column = 0; column < columns; column++) {
                cells.add(header.cell(row, column));
            }
        }
        return Numerals.of(cells, separator);
    }
}
