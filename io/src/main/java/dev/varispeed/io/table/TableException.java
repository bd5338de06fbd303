package dev.varispeed.io.table;

/** What is wrong with a table, without the name of its file. */
public final class TableException extends Exception {
    private static final long serialVersionUID = 1;
    private static final int QUOTED_LENGTH = 40;

    TableException(String cause) {
        super(cause);
    }

    TableException(long line, String cause) {
        super("line " + line + ": " + cause);
    }

    /** A cell as a message shows it: short, and on one line. */
    static String quote(String cell) {
        String shown = cell.length() > QUOTED_LENGTH ? cell.substring(0, QUOTED_LENGTH) + "..." : cell;
        return '"' + shown.replaceAll("\\p{Cntrl}", " ") + '"';
    }
}
