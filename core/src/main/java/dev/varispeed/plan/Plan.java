package dev.varispeed.plan;

import java.util.List;

/** The stages that a job's samples pass through, in order. With none, they are copied untouched. */
public record Plan(List<StagePlan> stages) {
    public Plan {
        stages = List.copyOf(stages);
    }

    public boolean copies() {
        return stages.isEmpty();
    }

    /** One numbered line to a stage. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < stages.size(); i++) {
            text.append(i == 0 ? "" : "\n").append(i + 1).append(". ").append(stages.get(i));
        }
        return copies() ? "1. copy: the samples pass untouched" : text.toString();
    }
}
