package dev.varispeed.studio.edit;

import dev.varispeed.SpeedCurve;
import dev.varispeed.restore.edit.EditableCurve;
import java.util.List;

/**
 * The work at one moment.
 *
 * @param number goes up whenever the steps change
 * @param curve what the steps make
 * @param damage the same curve, as the engine takes it
 * @param unsaved whether it differs from the one that was last saved or opened
 */
public record Revision(
        int number,
        List<Step> steps,
        EditableCurve curve,
        SpeedCurve damage,
        boolean canUndo,
        boolean canRedo,
        boolean unsaved) {}
