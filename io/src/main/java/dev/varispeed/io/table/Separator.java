package dev.varispeed.io.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** What stands between the cells of a row. The order is that of trial: a comma may also be a decimal mark. */
enum Separator {
    TAB('\t'),
    SEMICOLON(';'),
    BAR('|'),
    COMMA(','),
    /** Any run of spaces and tabs. */
    BLANKS(' ');

    static final int MAX_ROW_CHARS = 1 << 16;

    private final char character;

    Separator(char character) {
        this.character = character;
    }

    Iterator<CsvRecord> records(Reader text) {
        return CsvReader.builder()
                .fieldSeparator(character)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(this != BLANKS && this != TAB)
                .maxBufferSize(MAX_ROW_CHARS)
                .ofCsvRecord(text)
                .iterator();
    }

    /** The trimmed cells of one line; none if this separator makes no sense of it. */
    List<String> cells(String line) {
        try {
            Iterator<CsvRecord> records = records(new StringReader(line));
            return records.hasNext() ? cells(records.next()) : List.of();
        } catch (CsvParseException notThisSeparator) {
            return List.of();
        }
    }

    List<String> cells(CsvRecord record) {
        List<String> cells = new ArrayList<>(record.getFieldCount());
        for (int i = 0; i < record.getFieldCount(); i++) {
            if (this != BLANKS) {
                cells.add(trim(record.getField(i)));
                continue;
            }
            for (String part : record.getField(i).split("\t", -1)) {
                String word = trim(part);
                int last = cells.size() - 1;
                if (last >= 0 && (word.startsWith("(") || word.startsWith("[") || word.equals("%"))) {
                    cells.set(last, cells.get(last) + " " + word);
                } else if (!word.isEmpty()) {
                    cells.add(word);
                }
            }
        }
        return cells;
    }

    /** Removes spaces of every kind, control characters and byte-order marks from both ends. */
    static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isInvisible(text.charAt(start))) {
            start++;
        }
        while (end > start && isInvisible(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isInvisible(char c) {
        return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }
}
