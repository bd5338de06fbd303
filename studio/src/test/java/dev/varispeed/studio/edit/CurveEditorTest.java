package dev.varispeed.studio.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.varispeed.SpeedCurve;
import dev.varispeed.restore.edit.EditRange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CurveEditorTest {
    @TempDir
    Path folder;

    private CurveEditor open(String name) throws IOException {
        return new CurveEditor(Journal.open(folder.resolve(name)));
    }

    private static Step anyStep(Random random, Journal journal) throws IOException {
        double from = 5 * random.nextDouble();
        EditRange range = EditRange.inside(from, from + 2, 10);
        double[] times = {from, from + 1};
        double[] cents = {random.nextGaussian(), 20};
        return switch (random.nextInt(6)) {
            case 0 -> new Step.Moved(from, 0.5, 10 * random.nextGaussian());
            case 1 -> new Step.Drawn(from, from + 1, journal.store(times), journal.store(cents));
            case 2 -> new Step.Scaled(range, 0.5);
            case 3 -> new Step.Smoothed(range, 1);
            case 4 -> new Step.Flattened(range);
            default -> {
                FoundPart part = new FoundPart("drift “é”", "", 0.5, 1, 0, journal.store(cents));
                yield new Step.Found(range, "music", journal.store(times), List.of(part));
            }
        };
    }

    @Test
    void undoAndRedoFollowAListOfCurvesAcrossRestarts() throws IOException {
        Random random = new Random(18);
        List<SpeedCurve> curves = new ArrayList<>(List.of(SpeedCurve.constant(1)));
        int current = 0;
        for (int run = 0; run < 4; run++) {
            try (CurveEditor editor = open("journal")) {
                for (int action = 0; action < 12; action++) {
                    int choice = random.nextInt(4);
                    if (choice == 0 && current > 1) {
                        editor.undo();
                        current--;
                    } else if (choice == 1) {
                        editor.redo();
                        current = Math.min(current + 1, curves.size() - 1);
                    } else {
                        editor.add(anyStep(random, editor.journal()));
                        curves.subList(++current, curves.size()).clear();
                        curves.add(editor.revision().damage());
                    }
                    assertThat(editor.revision().damage()).isEqualTo(curves.get(current));
                    assertThat(editor.revision().canRedo()).isEqualTo(current + 1 < curves.size());
                }
            }
        }
    }

    @Test
    void aJournalCutAnywhereGivesTheLastEditThatWasWhole() throws IOException {
        TreeMap<Long, SpeedCurve> bySize = new TreeMap<>();
        bySize.put(0L, SpeedCurve.constant(1));
        Random random = new Random(3);
        try (CurveEditor editor = open("whole")) {
            for (int edit = 0; edit < 6; edit++) {
                editor.add(anyStep(random, editor.journal()));
                bySize.put(
                        Files.size(folder.resolve("whole")), editor.revision().damage());
            }
        }
        byte[] bytes = Files.readAllBytes(folder.resolve("whole"));
        for (int size = bytes.length; size >= 0; size -= 7) {
            Files.write(folder.resolve("cut"), Arrays.copyOf(bytes, size));
            try (CurveEditor editor = open("cut")) {
                assertThat(editor.revision().damage())
                        .isEqualTo(bySize.floorEntry((long) size).getValue());
            }
        }
    }

    @Test
    void aStepThatFailsIsNotKept() throws IOException {
        try (CurveEditor editor = open("journal")) {
            editor.add(new Step.Moved(1, 0.5, 10));
            assertThatIllegalArgumentException().isThrownBy(() -> editor.add(new Step.Moved(1, 0, 10)));
        }
        try (CurveEditor editor = open("journal")) {
            assertThat(editor.revision().steps()).containsExactly(new Step.Moved(1, 0.5, 10));
        }
    }

    @Test
    void anotherFileUnderTheJournalsNameIsLeftAlone() throws IOException {
        Path notes = Files.writeString(folder.resolve("notes"), "my notes");
        Files.createSymbolicLink(folder.resolve("link"), Files.createFile(folder.resolve("empty")));
        assertThatIOException().isThrownBy(() -> open("notes")).withMessageContaining("not a journal");
        assertThatIOException().isThrownBy(() -> open("link"));
        assertThat(notes).hasContent("my notes");
        assertThat(folder.resolve("empty")).isEmptyFile();
    }
}
