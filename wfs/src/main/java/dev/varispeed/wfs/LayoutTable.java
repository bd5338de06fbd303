package dev.varispeed.wfs;

import dev.varispeed.io.NumberTable;
import dev.varispeed.io.NumberTable.Column;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads sfs-python's layout: one row of x, y, z, nx, ny, nz and weight for each channel. Heights are ignored. */
final class LayoutTable {
    private LayoutTable() {}

    static Layout read(Path file) throws IOException {
        List<Loudspeaker> loudspeakers = new ArrayList<>();
        try (NumberTable table = NumberTable.open(
                file,
                Column.metres("x"),
                Column.metres("y"),
                Column.metres("z"),
                Column.number("nx"),
                Column.number("ny"),
                Column.number("nz"),
                Column.metres("weight", "w"))) {
            while (table.next()) {
                if (table.get(3) == 0 && table.get(4) == 0) {
                    throw table.badRow("nx and ny are both 0, so the loudspeaker faces nowhere in the plane");
                }
                try {
                    Point position = new Point(table.get(0), table.get(1));
                    double azimuth = Math.toDegrees(Math.atan2(table.get(4), table.get(3)));
                    loudspeakers.add(new Loudspeaker(loudspeakers.size(), position, azimuth, table.get(6)));
                } catch (IllegalArgumentException cause) {
                    throw table.badRow(String.valueOf(cause.getMessage()));
                }
            }
        }
        return Layout.of(loudspeakers, loudspeakers.size());
    }
}
