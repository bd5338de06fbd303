package dev.varispeed.io;

import dev.varispeed.io.table.Heading;
import dev.varispeed.io.table.RowReader;
import dev.varispeed.io.table.TableException;
import dev.varispeed.io.table.Unit;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Reads a table of numbers row by row, however a spreadsheet or an editor saved it: any encoding, line end and common
 * separator, decimal commas, quotes, a title, empty rows and {@code #} comments. A header may name the columns in any
 * order and letter case, and give units; columns with other names are ignored. With no header the columns come in the
 * order asked for.
 *
 * <pre>{@code
 * try (NumberTable table = NumberTable.open(file, Column.seconds("time"), Column.metres("x"), Column.metres("y"))) {
 *     while (table.next()) {
 *         add(table.get(0), table.get(1), table.get(2));
 *     }
 * }
 * }</pre>
 */
public final class NumberTable implements Closeable {
    /** The most rows that a table may have. */
    public static final int MAX_ROWS = 20_000_000;

    private final Path file;
    private final InputStream bytes;
    private final RowReader rows;
    private final double[] values;
    private int rowsRead;

    private NumberTable(Path file, InputStream bytes, List<Heading> headings) throws IOException {
        this.file = file;
        this.bytes = bytes;
        values = new double[headings.size()];
        try {
            rows = new RowReader(bytes, headings);
        } catch (TableException cause) {
            throw bad(cause);
        }
    }

    /**
     * Opens a table that has the given columns, the required ones first.
     *
     * @param file its path
     * @param columns what to look for
     * @return the table, before its first row; the caller closes it
     * @throws IOException if it cannot be read, or lacks a required column
     */
    public static NumberTable open(Path file, Column... columns) throws IOException {
        List<Heading> headings = new ArrayList<>();
        for (Column column : columns) {
            headings.add(column.heading);
        }
        if (Files.isDirectory(file)) {
            throw new BadFileException(file.toString(), "this is a folder, not a table");
        }
        InputStream bytes = Files.newInputStream(file);
        try {
            return new NumberTable(file, bytes, headings);
        } catch (IOException | RuntimeException failure) {
            bytes.close();
            throw failure;
        }
    }

    /**
     * Moves to the next row; false at the end.
     *
     * @return whether there is a row
     * @throws BadFileException if the row is wrong or ambiguous, or if the table has no rows or too many
     */
    public boolean next() throws IOException {
        boolean found;
        try {
            found = rows.next(values);
        } catch (TableException cause) {
            throw bad(cause);
        }
        if (!found && rowsRead == 0) {
            throw new BadFileException(file.toString(), "the table has a header but no rows");
        }
        if (found && ++rowsRead > MAX_ROWS) {
            throw badRow("a table may have at most " + MAX_ROWS + " rows");
        }
        return found;
    }

    /**
     * A finite value of the current row, by its place in the call to {@link #open}; NaN for a blank optional one.
     *
     * @param column its place, from 0
     * @return the value
     */
    public double get(int column) {
        return values[column];
    }

    /**
     * An exception to throw that names the file, the current row's line and a cause.
     *
     * @param cause what is wrong with the row
     * @return the exception
     */
    public BadFileException badRow(String cause) {
        return new BadFileException(file.toString(), "line " + rows.line() + ": " + cause);
    }

    private BadFileException bad(TableException cause) {
        return new BadFileException(file.toString(), String.valueOf(cause.getMessage()));
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }

    /** A column to read. Its first name is the one that messages use; each name is one word. */
    public static final class Column {
        private final Heading heading;

        private Column(Heading heading) {
            this.heading = heading;
        }

        /**
         * A plain number.
         *
         * @param name its heading
         * @param otherNames other headings that mean the same
         * @return the column
         */
        public static Column number(String name, String... otherNames) {
            return of(name, otherNames);
        }

        /**
         * A time, read as seconds. The table may give it in {@code ms} or {@code min}.
         *
         * @param name its heading
         * @param otherNames other headings that mean the same
         * @return the column
         */
        public static Column seconds(String name, String... otherNames) {
            return of(name, otherNames, Unit.SECONDS, Unit.MILLISECONDS, Unit.MINUTES);
        }

        /**
         * A length, read as metres. The table may give it in {@code cm} or {@code mm}.
         *
         * @param name its heading
         * @param otherNames other headings that mean the same
         * @return the column
         */
        public static Column metres(String name, String... otherNames) {
            return of(name, otherNames, Unit.METRES, Unit.CENTIMETRES, Unit.MILLIMETRES);
        }

        static Column ratio(String name, String... otherNames) {
            return of(name, otherNames, Unit.RATIO, Unit.PERCENT, Unit.CENTS, Unit.SEMITONES);
        }

        private static Column of(String name, String[] otherNames, Unit... units) {
            List<String> names = new ArrayList<>(List.of(otherNames));
            names.add(0, name);
            names.replaceAll(each -> each.toLowerCase(Locale.ROOT));
            return new Column(new Heading(List.copyOf(names), List.of(units), true));
        }

        /**
         * The same column, which may be absent or have blank cells.
         *
         * @return the optional column
         */
        public Column optional() {
            return new Column(new Heading(heading.names(), heading.units(), false));
        }
    }
}
