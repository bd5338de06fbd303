package dev.varispeed.studio.edit;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.varispeed.SpeedCurve;
import dev.varispeed.io.BadFileException;
import dev.varispeed.restore.edit.EditableCurve;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The curve that is being edited. A change is first computed, then written to the journal, and only then takes effect,
 * so one that fails changes nothing and one that the page has seen survives a crash. Reading never waits for a change.
 */
public final class CurveEditor implements Closeable {
    private final Journal journal;
    private final CurveCache cache;
    private final boolean resumed;
    private UndoHistory history = UndoHistory.EMPTY;
    private volatile Revision revision;

    /** Takes over a journal, and carries on from where it ends. */
    public CurveEditor(Journal journal) throws IOException {
        this.journal = journal;
        cache = new CurveCache(journal);
        try {
            for (String line : journal.recovered()) {
                history = history.after(JsonParser.parseString(line).getAsJsonObject());
            }
            EditableCurve curve = cache.curveOf(history.steps());
            revision = revisionOf(0, history, curve, curve.toSpeedCurve());
        } catch (IOException | RuntimeException damaged) {
            journal.close();
            throw new BadFileException(journal.file(), "these edits cannot be read; move the file away to start again");
        }
        resumed = !history.steps().isEmpty();
    }

    public Revision revision() {
        return revision;
    }

    /** Where steps keep their arrays. */
    public Journal journal() {
        return journal;
    }

    /** Whether there were steps from an earlier run. */
    public boolean resumed() {
        return resumed;
    }

    /**
     * Starts from a curve file. Earlier work stays in the steps before it. If that work began with this same curve, or
     * made it, it carries on instead.
     */
    public synchronized void open(String name, SpeedCurve curve, double seconds) throws IOException {
        Step last = history.steps().stream()
                .filter(Step.Opened.class::isInstance)
                .reduce((earlier, later) -> later)
                .orElse(null);
        if ((last instanceof Step.Opened opened && opened.hash() == curve.hashCode())
                || (resumed && isSavedCurve(curve))) {
            return;
        }
        add(new Step.Opened(
                name,
                curve.hashCode(),
                seconds,
                store(curve, curve::rowTime),
                store(curve, curve::rowSpeed),
                store(curve, curve::rowPosition)));
        markSaved(revision);
    }

    public void add(Step step) throws IOException {
        JsonObject command = command("add");
        command.add("step", StepJson.write(step));
        run(command);
    }

    public void replace(int index, Step step) throws IOException {
        JsonObject command = command("replace");
        command.addProperty("index", index);
        command.add("step", StepJson.write(step));
        run(command);
    }

    public void remove(int index) throws IOException {
        JsonObject command = command("remove");
        command.addProperty("index", index);
        run(command);
    }

    public void clear() throws IOException {
        run(command("clear"));
    }

    public void undo() throws IOException {
        run(command("undo"));
    }

    public void redo() throws IOException {
        run(command("redo"));
    }

    /** Notes that a revision's curve is now in a file, unless it has been edited since. */
    public synchronized void markSaved(Revision written) throws IOException {
        if (written.steps().equals(history.steps())) {
            run(command("saved"));
        }
    }

    /** Frees the memory of earlier curves, before a job that needs it. */
    public synchronized void releaseMemory() {
        cache.clear();
    }

    /** A journal with no steps in force is deleted. */
    @Override
    public synchronized void close() throws IOException {
        if (history.steps().isEmpty()) {
            journal.discard();
        } else {
            journal.close();
        }
    }

    private boolean isSavedCurve(SpeedCurve curve) throws IOException {
        return cache.curveOf(history.saved()).toSpeedCurve().equals(curve);
    }

    private long store(SpeedCurve curve, IntToDoubleFunction column) throws IOException {
        double[] values = new double[curve.rowCount()];
        Arrays.setAll(values, column);
        return journal.store(values);
    }

    private static JsonObject command(String action) {
        JsonObject command = new JsonObject();
        command.addProperty("do", action);
        return command;
    }

    private synchronized void run(JsonObject command) throws IOException {
        UndoHistory next = history.after(command);
        Revision now = revision;
        Revision result;
        if (next.steps().equals(now.steps())) {
            result = revisionOf(now.number(), next, now.curve(), now.damage());
        } else {
            EditableCurve curve = cache.curveOf(next.steps());
            result = revisionOf(now.number() + 1, next, curve, curve.toSpeedCurve());
        }
        journal.append(command.toString());
        history = next;
        revision = result;
    }

    private static Revision revisionOf(int number, UndoHistory history, EditableCurve curve, SpeedCurve damage) {
        List<Step> steps = history.steps();
        return new Revision(
                number, steps, curve, damage, history.canUndo(), history.canRedo(), !steps.equals(history.saved()));
    }
}
