package dev.varispeed.studio.edit;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.util.ArrayList;
import java.util.List;

/**
 * The lists of steps that undo and redo go through. It is immutable, and changes by the same commands whether they
 * come from the user or from the journal.
 *
 * @param states the lists, oldest first
 * @param current the index of the one in force
 * @param saved the list whose curve was last saved or opened
 */
record UndoHistory(List<List<Step>> states, int current, List<Step> saved) {
    static final UndoHistory EMPTY = new UndoHistory(List.of(List.of()), 0, List.of());

    /** The whole curve is made again from its steps after a restart, and this keeps that to seconds. */
    private static final int MAX_STEPS = 2000;

    private static final int MAX_UNDOS = 200;

    List<Step> steps() {
        return states.get(current);
    }

    boolean canUndo() {
        return current > 0;
    }

    boolean canRedo() {
        return current + 1 < states.size();
    }

    UndoHistory after(JsonObject command) {
        List<Step> steps = new ArrayList<>(steps());
        String action = command.get("do").getAsString();
        switch (action) {
            case "add" -> steps.add(StepJson.read(command.getAsJsonObject("step")));
            case "replace" -> steps.set(indexOf(command), StepJson.read(command.getAsJsonObject("step")));
            case "remove" -> steps.remove(indexOf(command));
            case "clear" -> steps.clear();
            case "undo" -> {
                return new UndoHistory(states, canUndo() ? current - 1 : current, saved);
            }
            case "redo" -> {
                return new UndoHistory(states, canRedo() ? current + 1 : current, saved);
            }
            case "saved" -> {
                return new UndoHistory(states, current, steps());
            }
            default -> throw new JsonParseException("no command is called " + action);
        }
        if (steps.size() > MAX_STEPS) {
            throw new IllegalArgumentException("a curve has 2,000 steps at most; save it, clear the steps and open it");
        }
        List<List<Step>> kept = new ArrayList<>(states.subList(Math.max(0, current + 1 - MAX_UNDOS), current + 1));
        kept.add(List.copyOf(steps));
        return new UndoHistory(List.copyOf(kept), kept.size() - 1, saved);
    }

    private static int indexOf(JsonObject command) {
        return command.get("index").getAsInt();
    }
}
