package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatLanes.LANES;
import static dev.varispeed.kernel.FloatLanes.SPECIES;

import jdk.incubator.vector.FloatVector;

/**
 * The FFT passes of radix 3, 5 and 7 on floats. Inputs k and radix - k meet the same cosine and opposite sines, so their
 * sum and their gap are formed first; outputs pair up likewise.
 */
@SuppressWarnings("cast") // The other precision is generated from the same text.
final class FloatVectorOddRadix {
    private static final float COS_1_OF_3 = (float) Math.cos(2 * Math.PI / 3);
    private static final float SIN_1_OF_3 = (float) Math.sin(2 * Math.PI / 3);
    private static final float COS_1_OF_5 = (float) Math.cos(2 * Math.PI / 5);
    private static final float SIN_1_OF_5 = (float) Math.sin(2 * Math.PI / 5);
    private static final float COS_2_OF_5 = (float) Math.cos(4 * Math.PI / 5);
    private static final float SIN_2_OF_5 = (float) Math.sin(4 * Math.PI / 5);
    private static final float COS_1_OF_7 = (float) Math.cos(2 * Math.PI / 7);
    private static final float SIN_1_OF_7 = (float) Math.sin(2 * Math.PI / 7);
    private static final float COS_2_OF_7 = (float) Math.cos(4 * Math.PI / 7);
    private static final float SIN_2_OF_7 = (float) Math.sin(4 * Math.PI / 7);
    private static final float COS_3_OF_7 = (float) Math.cos(6 * Math.PI / 7);
    private static final float SIN_3_OF_7 = (float) Math.sin(6 * Math.PI / 7);

    private FloatVectorOddRadix() {}

    static void radix3(
            float[] in, int inRe, int inIm, float[] out, int outRe, int outIm, int size, int span, float[] roots) {
        FloatVector cos1 = FloatVector.broadcast(SPECIES, COS_1_OF_3);
        FloatVector sin1 = FloatVector.broadcast(SPECIES, SIN_1_OF_3);
        int part = size / 3;
        for (int at = 0; at < part; at += LANES) {
            FloatVector firstRe = FloatVector.fromArray(SPECIES, in, inRe + at);
            FloatVector firstIm = FloatVector.fromArray(SPECIES, in, inIm + at);
            FloatVector low = FloatVector.fromArray(SPECIES, in, inRe + part + at);
            FloatVector high = FloatVector.fromArray(SPECIES, in, inRe + 2 * part + at);
            FloatVector sum1Re = low.add(high);
            FloatVector gap1Re = low.sub(high);
            low = FloatVector.fromArray(SPECIES, in, inIm + part + at);
            high = FloatVector.fromArray(SPECIES, in, inIm + 2 * part + at);
            FloatVector sum1Im = low.add(high);
            FloatVector gap1Im = low.sub(high);
            int group = at / span;
            int to = at + 2 * span * group;
            int root = 4 * group;
            firstRe.add(sum1Re).intoArray(out, outRe + to);
            firstIm.add(sum1Im).intoArray(out, outIm + to);

            FloatVector evenRe = sum1Re.fma(cos1, firstRe);
            FloatVector evenIm = sum1Im.fma(cos1, firstIm);
            FloatVector oddRe = gap1Re.mul(sin1);
            FloatVector oddIm = gap1Im.mul(sin1);
            FloatVector re = evenRe.add(oddIm);
            FloatVector im = evenIm.sub(oddRe);
            FloatVector cos = FloatVector.broadcast(SPECIES, roots[root]);
            FloatVector sin = FloatVector.broadcast(SPECIES, roots[root + 1]);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, outRe + to + span);
            re.fma(sin, im.mul(cos)).intoArray(out, outIm + to + span);
            re = evenRe.sub(oddIm);
            im = evenIm.add(oddRe);
            cos = FloatVector.broadcast(SPECIES, roots[root + 2]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 3]);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, outRe + to + 2 * span);
            re.fma(sin, im.mul(cos)).intoArray(out, outIm + to + 2 * span);
        }
    }

    static void radix5(
            float[] in, int inRe, int inIm, float[] out, int outRe, int outIm, int size, int span, float[] roots) {
        FloatVector cos1 = FloatVector.broadcast(SPECIES, COS_1_OF_5);
        FloatVector sin1 = FloatVector.broadcast(SPECIES, SIN_1_OF_5);
        FloatVector cos2 = FloatVector.broadcast(SPECIES, COS_2_OF_5);
        FloatVector sin2 = FloatVector.broadcast(SPECIES, SIN_2_OF_5);
        FloatVector minusSin1 = FloatVector.broadcast(SPECIES, -SIN_1_OF_5);
        int part = size / 5;
        for (int at = 0; at < part; at += LANES) {
            FloatVector firstRe = FloatVector.fromArray(SPECIES, in, inRe + at);
            FloatVector firstIm = FloatVector.fromArray(SPECIES, in, inIm + at);
            FloatVector low = FloatVector.fromArray(SPECIES, in, inRe + part + at);
            FloatVector high = FloatVector.fromArray(SPECIES, in, inRe + 4 * part + at);
            FloatVector sum1Re = low.add(high);
            FloatVector gap1Re = low.sub(high);
            low = FloatVector.fromArray(SPECIES, in, inIm + part + at);
            high = FloatVector.fromArray(SPECIES, in, inIm + 4 * part + at);
            FloatVector sum1Im = low.add(high);
            FloatVector gap1Im = low.sub(high);
            low = FloatVector.fromArray(SPECIES, in, inRe + 2 * part + at);
            high = FloatVector.fromArray(SPECIES, in, inRe + 3 * part + at);
            FloatVector sum2Re = low.add(high);
            FloatVector gap2Re = low.sub(high);
            low = FloatVector.fromArray(SPECIES, in, inIm + 2 * part + at);
            high = FloatVector.fromArray(SPECIES, in, inIm + 3 * part + at);
            FloatVector sum2Im = low.add(high);
            FloatVector gap2Im = low.sub(high);
            int group = at / span;
            int to = at + 4 * span * group;
            int root = 8 * group;
            firstRe.add(sum1Re).add(sum2Re).intoArray(out, outRe + to);
            firstIm.add(sum1Im).add(sum2Im).intoArray(out, outIm + to);

            FloatVector evenRe = sum2Re.fma(cos2, sum1Re.fma(cos1, firstRe));
            FloatVector evenIm = sum2Im.fma(cos2, sum1Im.fma(cos1, firstIm));
            FloatVector oddRe = gap2Re.fma(sin2, gap1Re.mul(sin1));
            FloatVector oddIm = gap2Im.fma(sin2, gap1Im.mul(sin1));
            FloatVector re = evenRe.add(oddIm);
            FloatVector im = evenIm.sub(oddRe);
            FloatVector cos = FloatVector.broadcast(SPECIES, roots[root]);
            FloatVector sin = FloatVector.broadcast(SPECIES, roots[root + 1]);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, outRe + to + span);
            re.fma(sin, im.mul(cos)).intoArray(out, outIm + to + span);
            re = evenRe.sub(oddIm);
            im = evenIm.add(oddRe);
            cos = FloatVector.broadcast(SPECIES, roots[root + 6]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 7]);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, outRe + to + 4 * span);
            re.fma(sin, im.mul(cos)).intoArray(out, outIm + to + 4 * span);

            evenRe = sum2Re.fma(cos1, sum1Re.fma(cos2, firstRe));
            evenIm = sum2Im.fma(cos1, sum1Im.fma(cos2, firstIm));
            oddRe = gap2Re.fma(minusSin1, gap1Re.mul(sin2));
            oddIm = gap2Im.fma(minusSin1, gap1Im.mul(sin2));
            re = evenRe.add(oddIm);
            im = evenIm.sub(oddRe);
            cos = FloatVector.broadcast(SPECIES, roots[root + 2]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 3]);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, outRe + to + 2 * span);
            re.fma(sin, im.mul(cos)).intoArray(out, outIm + to + 2 * span);
            re = evenRe.sub(oddIm);
            im = evenIm.add(oddRe);
            cos = FloatVector.broadcast(SPECIES, roots[root + 4]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 5]);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, outRe + to + 3 * span);
            re.fma(sin, im.mul(cos)).intoArray(out, outIm + to + 3 * span);
        }
    }

    static void radix7(
            float[] in, int inRe, int inIm, float[] out, int outRe, int outIm, int size, int span, float[] roots) {
        FloatVector cos1 = FloatVector.broadcast(SPECIES, COS_1_OF_7);
        FloatVector sin1 = FloatVector.broadcast(SPECIES, SIN_1_OF_7);
        FloatVector cos2 = FloatVector.broadcast(SPECIES, COS_2_OF_7);
        FloatVector sin2 = FloatVector.broadcast(SPECIES, SIN_2_OF_7);
        FloatVector cos3 = FloatVector.broadcast(SPECIES, COS_3_OF_7);
        FloatVector sin3 = FloatVector.broadcast(SPECIES, SIN_3_OF_7);
        FloatVector minusSin1 = FloatVector.broadcast(SPECIES, -SIN_1_OF_7);
        FloatVector minusSin3 = FloatVector.broadcast(SPECIES, -SIN_3_OF_7);
        int part = size / 7;
        for (int at = 0; at < part; at += LANES) {
            FloatVector firstRe = FloatVector.fromArray(SPECIES, in, inRe + at);
            FloatVector firstIm = FloatVector.fromArray(SPECIES, in, inIm + at);
            FloatVector low = FloatVector.fromArray(SPECIES, in, inRe + part + at);
            FloatVector high = FloatVector.fromArray(SPECIES, in, inRe + 6 * part + at);
            FloatVector sum1Re = low.add(high);
            FloatVector gap1Re = low.sub(high);
            low = FloatVector.fromArray(SPECIES, in, inIm + part + at);
            high = FloatVector.fromArray(SPECIES, in, inIm + 6 * part + at);
            FloatVector sum1Im = low.add(high);
            FloatVector gap1Im = low.sub(high);
            low = FloatVector.fromArray(SPECIES, in, inRe + 2 * part + at);
            high = FloatVector.fromArray(SPECIES, in, inRe + 5 * part + at);
            FloatVector sum2Re = low.add(high);
            FloatVector gap2Re = low.sub(high);
            low = FloatVector.fromArray(SPECIES, in, inIm + 2 * part + at);
            high = FloatVector.fromArray(SPECIES, in, inIm + 5 * part + at);
            FloatVector sum2Im = low.add(high);
            FloatVector gap2Im = low.sub(high);
            low = FloatVector.fromArray(SPECIES, in, inRe + 3 * part + at);
            high = FloatVector.fromArray(SPECIES, in, inRe + 4 * part + at);
            FloatVector sum3Re = low.add(high);
            FloatVector gap3Re = low.sub(high);
            low = FloatVector.fromArray(SPECIES, in, inIm + 3 * part + at);
            high = FloatVector.fromArray(SPECIES, in, inIm + 4 * part + at);
            FloatVector sum3Im = low.add(high);
            FloatVector gap3Im = low.sub(high);
            int group = at / span;
            int to = at + 6 * span * group;
            int root = 12 * group;
            firstRe.add(sum1Re).add(sum2Re).add(sum3Re).intoArray(out, outRe + to);
            firstIm.add(sum1Im).add(sum2Im).add(sum3Im).intoArray(out, outIm + to);

            FloatVector evenRe = sum3Re.fma(cos3, sum2Re.fma(cos2, sum1Re.fma(cos1, firstRe)));
            FloatVector evenIm = sum3Im.fma(cos3, sum2Im.fma(cos2, sum1Im.fma(cos1, firstIm)));
            FloatVector oddRe = gap3Re.fma(sin3, gap2Re.fma(sin2, gap1Re.mul(sin1)));
            FloatVector oddIm = gap3Im.fma(sin3, gap2Im.fma(sin2, gap1Im.mul(sin1)));
            FloatVector re = evenRe.add(oddIm);
            FloatVector im = evenIm.sub(oddRe);
            FloatVector cos = FloatVector.broadcast(SPECIES, roots[root]);
            FloatVector sin = FloatVector.broadcast(SPECIES, roots[root + 1]);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, outRe + to + span);
            re.fma(sin, im.mul(cos)).intoArray(out, outIm + to + span);
            re = evenRe.sub(oddIm);
            im = evenIm.add(oddRe);
            cos = FloatVector.broadcast(SPECIES, roots[root + 10]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 11]);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, outRe + to + 6 * span);
            re.fma(sin, im.mul(cos)).intoArray(out, outIm + to + 6 * span);

            evenRe = sum3Re.fma(cos1, sum2Re.fma(cos3, sum1Re.fma(cos2, firstRe)));
            evenIm = sum3Im.fma(cos1, sum2Im.fma(cos3, sum1Im.fma(cos2, firstIm)));
            oddRe = gap3Re.fma(minusSin1, gap2Re.fma(minusSin3, gap1Re.mul(sin2)));
            oddIm = gap3Im.fma(minusSin1, gap2Im.fma(minusSin3, gap1Im.mul(sin2)));
            re = evenRe.add(oddIm);
            im = evenIm.sub(oddRe);
            cos = FloatVector.broadcast(SPECIES, roots[root + 2]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 3]);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, outRe + to + 2 * span);
            re.fma(sin, im.mul(cos)).intoArray(out, outIm + to + 2 * span);
            re = evenRe.sub(oddIm);
            im = evenIm.add(oddRe);
            cos = FloatVector.broadcast(SPECIES, roots[root + 8]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 9]);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, outRe + to + 5 * span);
            re.fma(sin, im.mul(cos)).intoArray(out, outIm + to + 5 * span);

            evenRe = sum3Re.fma(cos2, sum2Re.fma(cos1, sum1Re.fma(cos3, firstRe)));
            evenIm = sum3Im.fma(cos2, sum2Im.fma(cos1, sum1Im.fma(cos3, firstIm)));
            oddRe = gap3Re.fma(sin2, gap2Re.fma(minusSin1, gap1Re.mul(sin3)));
            oddIm = gap3Im.fma(sin2, gap2Im.fma(minusSin1, gap1Im.mul(sin3)));
            re = evenRe.add(oddIm);
            im = evenIm.sub(oddRe);
            cos = FloatVector.broadcast(SPECIES, roots[root + 4]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 5]);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, outRe + to + 3 * span);
            re.fma(sin, im.mul(cos)).intoArray(out, outIm + to + 3 * span);
            re = evenRe.sub(oddIm);
            im = evenIm.add(oddRe);
            cos = FloatVector.broadcast(SPECIES, roots[root + 6]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 7]);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, outRe + to + 4 * span);
            re.fma(sin, im.mul(cos)).intoArray(out, outIm + to + 4 * span);
        }
    }
}
