package dev.varispeed.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which cell of a row holds each wanted column, and in what unit. */
final class Header {
    /** Breaks "Time (ms)", "time_ms", "timeMs" and "speed%" into a name and a unit. */
    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\d%×]+|(?<=[a-z]{2})(?=[A-Z])|(?=%)");

    private final List<Heading> headings;
    private final int width;
    private final int[] cells;
    private final String[] unitNames;
    private @Nullable String repeated;

    private Header(List<Heading> headings, int width) {
        this.headings = headings;
        this.width = width;
        cells = new int[headings.size()];
        unitNames = new String[headings.size()];
        Arrays.fill(cells, -1);
        Arrays.fill(unitNames, "");
    }

    /** For a table with no header: the columns in the order asked for. */
    static Header inOrder(List<Heading> headings, int cellCount) {
        Header header = new Header(headings, Math.min(cellCount, headings.size()));
        Arrays.setAll(header.cells, column -> column);
        return header;
    }

    /** Reads a row as a header. Columns with other names are ignored. */
    static Header of(List<Heading> headings, List<String> row) {
        Header header = new Header(headings, row.size());
        for (int cell = 0; cell < row.size(); cell++) {
            header.matchName(cell, words(row.get(cell)));
        }
        // A unit alone, as in "ms,cents", stands for the required column that takes it.
        for (int cell = 0; cell < row.size(); cell++) {
            String text = String.join(" ", words(row.get(cell)));
            for (int column = 0; column < headings.size(); column++) {
                Heading heading = headings.get(column);
                if (header.cells[column] < 0 && heading.required() && heading.unit(text) != null) {
                    header.cells[column] = cell;
                    header.unitNames[column] = text;
                    break;
                }
            }
        }
        return header;
    }

    private static List<String> words(String cell) {
        List<String> words = new ArrayList<>();
        for (String word : WORD_BREAK.split(cell, -1)) {
            if (!word.isEmpty() && !(word.equalsIgnoreCase("in") && words.size() == 1 && !cell.endsWith(")"))) {
                words.add(word.toLowerCase(Locale.ROOT));
            }
        }
        return words;
    }

    private void matchName(int cell, List<String> words) {
        for (int column = 0; column < cells.length && !words.isEmpty(); column++) {
            Heading heading = headings.get(column);
            if (heading.names().contains(words.get(0))) {
                if (cells[column] >= 0) {
                    repeated = heading.name();
                }
                cells[column] = cell;
                unitNames[column] = String.join(" ", words.subList(1, words.size()));
            }
        }
    }

    /** The name of the first required column that is not there. */
    @Nullable
    String missing() {
        for (int column = 0; column < cells.length; column++) {
            if (cells[column] < 0 && headings.get(column).required()) {
                return headings.get(column).name();
            }
        }
        return null;
    }

    boolean namesAnyColumn() {
        return Arrays.stream(cells).anyMatch(cell -> cell >= 0);
    }

    /** Whether a row has a number in each required column. */
    boolean fits(List<String> row) {
        for (int column = 0; column < cells.length; column++) {
            if (headings.get(column).required() && !Numerals.isNumber(cell(row, column))) {
                return false;
            }
        }
        return true;
    }

    void check(long line) throws TableException {
        if (repeated != null) {
            throw new TableException(line, "two columns are named " + repeated);
        }
        for (int column = 0; column < cells.length; column++) {
            Heading heading = headings.get(column);
            if (!unitNames[column].isEmpty() && unit(column) == null) {
                throw new TableException(
                        line,
                        TableException.quote(unitNames[column]) + " is not a unit of " + heading.name() + "; "
                                + heading.unitAdvice());
            }
        }
    }

    /** The number of cells that a row may fill. */
    int width() {
        return width;
    }

    String cell(List<String> row, int column) {
        return cells[column] >= 0 && cells[column] < row.size() ? row.get(cells[column]) : "";
    }

    @Nullable
    Unit unit(int column) {
        return unitNames[column].isEmpty() ? null : headings.get(column).unit(unitNames[column]);
    }
}
