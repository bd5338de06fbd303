package dev.varispeed.bench.rivals;

import java.util.function.DoubleUnaryOperator;

/** A library at one of its settings. */
public enum Contender {
    VARISPEED("Varispeed"),
    SOXR_HQ("libsoxr HQ"),
    SOXR_VHQ("libsoxr VHQ"),
    SOXR_VARIABLE("libsoxr variable"),
    SAMPLERATE_BEST("libsamplerate best"),
    SWRESAMPLE_DEFAULT("libswresample"),
    SWRESAMPLE_MATCHED("libswresample, matched");

    final String label;

    Contender(String label) {
        this.label = label;
    }

    Converter open(Case job, DoubleUnaryOperator speed, Tape tape) {
        return switch (this) {
            case VARISPEED -> new VarispeedConverter(job, speed, tape);
            case SOXR_HQ -> new SoxrConverter(job, Soxr.HQ, tape);
            case SOXR_VHQ -> new SoxrConverter(job, Soxr.VHQ, tape);
            case SOXR_VARIABLE -> new SoxrVariableConverter(job, speed, tape);
            case SAMPLERATE_BEST -> new SamplerateConverter(job, speed, tape);
            case SWRESAMPLE_DEFAULT -> new SwresampleConverter(job, false, tape);
            case SWRESAMPLE_MATCHED -> new SwresampleConverter(job, true, tape);
        };
    }
}
