package dev.varispeed.restore;

import dev.varispeed.SpeedCurve;

/**
 * What {@link WowEstimator} found. {@link WowAnalysis} adds its parts.
 *
 * @param curve the damage; its {@link SpeedCurve#inverse} repairs the recording. Exactly 1 if nothing is to be done
 * @param model the kind of wow that was found
 * @param confidence from 0 to 1, the share of the wow's power that the estimate expects to explain; 0 with no wow
 * @param rmsCents the RMS size of the wow in the curve
 * @param meanSpeed the constant speed error in the curve, from a tone or a tuning; otherwise 1
 * @param rotationRpm the turns a minute of the disc or cylinder, or NaN
 * @param summary what was found, or why nothing was, in one line of English
 */
public record WowEstimate(
        SpeedCurve curve,
        WowModel model,
        double confidence,
        double rmsCents,
        double meanSpeed,
        double rotationRpm,
        String summary) {}
