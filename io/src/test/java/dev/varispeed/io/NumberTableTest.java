package dev.varispeed.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varispeed.io.NumberTable.Column;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NumberTableTest {
    @TempDir
    Path folder;

    private List<double[]> rows(String content, Column... columns) throws IOException {
        List<double[]> rows = new ArrayList<>();
        try (NumberTable table = NumberTable.open(Files.writeString(folder.resolve("table.csv"), content), columns)) {
            while (table.next()) {
                rows.add(IntStream.range(0, columns.length)
                        .mapToDouble(table::get)
                        .toArray());
            }
        }
        return rows;
    }

    @Test
    void readsAPathInAnyColumnOrderAndUnit() throws IOException {
        assertThat(rows(
                        "Y (cm);t;X\n150;0;-2\n75;1,5;2\n",
                        Column.seconds("time", "t"),
                        Column.metres("x"),
                        Column.metres("y")))
                .containsExactly(new double[] {0, -2, 1.5}, new double[] {1.5, 2, 0.75});
    }

    @Test
    void readsSevenColumnsWithNoHeader() throws IOException {
        Column[] columns = Stream.of("x", "y", "z", "nx", "ny", "nz", "weight")
                .map(Column::number)
                .toArray(Column[]::new);
        assertThat(rows("1.855,-2.5e-01,1.6,-1,0,0,0.2\n", columns))
                .containsExactly(new double[] {1.855, -0.25, 1.6, -1, 0, 0, 0.2});
    }
}
