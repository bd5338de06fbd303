package dev.varispeed.io.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Streams the rows of a table as numbers in base units. */
public final class RowReader {
    /** A note may span lines, but one that holds rows of numbers has swallowed them. */
    private static final Pattern SWALLOWED_ROW = Pattern.compile("[\\r\\n][-+\\d.,]+[,;|\\s]+[-+\\d]");

    private final List<Heading> headings;
    private final Dialect dialect;
    private final Numerals numerals;
    private final Iterator<CsvRecord> records;
    private long line;

    public RowReader(InputStream bytes, List<Heading> headings) throws IOException, TableException {
        BufferedReader text = new BufferedReader(TextDecoding.decode(bytes));
        List<String> lines = firstLines(text);
        this.headings = headings;
        dialect = Dialect.detect(lines, headings);
        numerals = dialect.numerals(lines, headings.size());
        for (; line < dialect.linesBefore(); line++) {
            text.readLine();
        }
        records = dialect.separator().records(text);
    }

    /** Looks ahead, and leaves the reader just after any byte-order mark. */
    private static List<String> firstLines(BufferedReader text) throws IOException, TableException {
        text.mark(1);
        if (text.read() != '\uFEFF') {
            text.reset();
        }
        char[] start = new char[Separator.MAX_ROW_CHARS];
        text.mark(start.length + 1);
        int length = Math.max(0, text.read(start));
        for (int more = length; more > 0 && length < start.length; length += Math.max(0, more)) {
            more = text.read(start, length, start.length - length);
        }
        text.reset();
        String sample = new String(start, 0, length);
        if (sample.trim().indexOf('\0') >= 0) {
            throw new TableException("this is not a text file");
        }
        return sample.lines().toList();
    }

    /** The line of the row last read, from 1. */
    public long line() {
        return line;
    }

    /** Reads one value a heading, NaN where an optional one is blank; false at the end. */
    public boolean next(double[] values) throws IOException, TableException {
        try {
            while (records.hasNext()) {
                CsvRecord record = records.next();
                line = dialect.linesBefore() + record.getStartingLineNumber();
                List<String> row = dialect.separator().cells(record);
                if (holdsValues(row)) {
                    for (int column = 0; column < values.length; column++) {
                        values[column] = value(dialect.header().cell(row, column), column);
                    }
                    return true;
                }
            }
            return false;
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        } catch (CsvParseException failure) {
            throw new TableException(
                    line + 1, "a quote is out of place, or the row is over " + Separator.MAX_ROW_CHARS + " characters");
        }
    }

    private boolean holdsValues(List<String> row) throws TableException {
        int filled = 0;
        for (int i = 0; i < row.size(); i++) {
            String cell = row.get(i);
            boolean spansLines = cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0;
            if (spansLines && SWALLOWED_ROW.matcher(cell).find()) {
                throw new TableException(line, "a quote is not closed");
            }
            filled = cell.isEmpty() ? filled : i + 1;
        }
        if (filled == 0 || (row.get(0).startsWith("#") && Dialect.isComment(String.join(",", row)))) {
            return false;
        }
        if (filled > dialect.header().width()) {
            throw new TableException(
                    line,
                    filled + " values, but the table has " + dialect.header().width() + " columns"
                            + (dialect.separator() == Separator.COMMA ? "; decimal commas need semicolons" : ""));
        }
        return true;
    }

    private double value(String cell, int column) throws TableException {
        Heading heading = headings.get(column);
        if (cell.isEmpty()) {
            if (heading.required()) {
                throw new TableException(line, heading.name() + " is missing");
            }
            return Double.NaN;
        }
        String number = Numerals.numberIn(cell);
        String suffix = Separator.trim(cell.substring(number.length())).toLowerCase(Locale.ROOT);
        Unit unit = suffix.isEmpty() ? dialect.header().unit(column) : heading.unit(suffix);
        double value = Numerals.parse(number);
        if (!Double.isFinite(value) || (unit == null && !suffix.isEmpty())) {
            throw new TableException(line, heading.name() + " " + TableException.quote(cell) + " is not a number");
        }
        if (numerals.isAmbiguous(number)) {
            throw new TableException(
                    line,
                    heading.name() + " " + TableException.quote(cell)
                            + " may or may not have a thousands separator; use one decimal mark, and no grouping");
        }
        return unit == null ? value : unit.toBase(value);
    }
}
