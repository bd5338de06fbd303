package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatArrays.GROUP;
import static dev.varispeed.kernel.FloatArrays.ROW;
import static dev.varispeed.kernel.FloatNarrowLanes.SPECIES;
import static dev.varispeed.kernel.FloatScalarOddRadix.COS_1_OF_3;
import static dev.varispeed.kernel.FloatScalarOddRadix.COS_1_OF_5;
import static dev.varispeed.kernel.FloatScalarOddRadix.COS_1_OF_7;
import static dev.varispeed.kernel.FloatScalarOddRadix.COS_2_OF_5;
import static dev.varispeed.kernel.FloatScalarOddRadix.COS_2_OF_7;
import static dev.varispeed.kernel.FloatScalarOddRadix.COS_3_OF_7;
import static dev.varispeed.kernel.FloatScalarOddRadix.SIN_1_OF_3;
import static dev.varispeed.kernel.FloatScalarOddRadix.SIN_1_OF_5;
import static dev.varispeed.kernel.FloatScalarOddRadix.SIN_1_OF_7;
import static dev.varispeed.kernel.FloatScalarOddRadix.SIN_2_OF_5;
import static dev.varispeed.kernel.FloatScalarOddRadix.SIN_2_OF_7;
import static dev.varispeed.kernel.FloatScalarOddRadix.SIN_3_OF_7;

import jdk.incubator.vector.FloatVector;

/** The FFT passes of radix 3, 5 and 7 on floats, by the method of {@link FloatScalarOddRadix}. */
final class FloatVectorOddRadix {

    private FloatVectorOddRadix() {}

    static void radix3(float[] data, int from, int to, int butterflies, float[] roots) {
        FloatVector cos1 = FloatVector.broadcast(SPECIES, COS_1_OF_3);
        FloatVector sin1 = FloatVector.broadcast(SPECIES, SIN_1_OF_3);
        int part = butterflies * GROUP;
        int from1 = from + part;
        int from2 = from + 2 * part;
        for (int i = 0; i < butterflies; i++) {
            int at = i * GROUP;
            int out = to + i * (3 * GROUP);
            int root = i * 4;
            FloatVector firstRe = FloatVector.fromArray(SPECIES, data, at + from);
            FloatVector firstIm = FloatVector.fromArray(SPECIES, data, at + from + ROW);
            FloatVector low = FloatVector.fromArray(SPECIES, data, at + from1);
            FloatVector high = FloatVector.fromArray(SPECIES, data, at + from2);
            FloatVector sum1Re = low.add(high);
            FloatVector gap1Re = low.sub(high);
            low = FloatVector.fromArray(SPECIES, data, at + from1 + ROW);
            high = FloatVector.fromArray(SPECIES, data, at + from2 + ROW);
            FloatVector sum1Im = low.add(high);
            FloatVector gap1Im = low.sub(high);
            firstRe.add(sum1Re).intoArray(data, out);
            firstIm.add(sum1Im).intoArray(data, out + ROW);

            FloatVector evenRe = sum1Re.fma(cos1, firstRe);
            FloatVector evenIm = sum1Im.fma(cos1, firstIm);
            FloatVector oddRe = gap1Re.mul(sin1);
            FloatVector oddIm = gap1Im.mul(sin1);
            FloatVector re = evenRe.add(oddIm);
            FloatVector im = evenIm.sub(oddRe);
            FloatVector cos = FloatVector.broadcast(SPECIES, roots[root]);
            FloatVector sin = FloatVector.broadcast(SPECIES, roots[root + 1]);
            re.mul(cos).sub(im.mul(sin)).intoArray(data, out + GROUP);
            re.fma(sin, im.mul(cos)).intoArray(data, out + GROUP + ROW);
            re = evenRe.sub(oddIm);
            im = evenIm.add(oddRe);
            cos = FloatVector.broadcast(SPECIES, roots[root + 2]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 3]);
            re.mul(cos).sub(im.mul(sin)).intoArray(data, out + 2 * GROUP);
            re.fma(sin, im.mul(cos)).intoArray(data, out + 2 * GROUP + ROW);
        }
    }

    static void radix5(float[] data, int from, int to, int butterflies, float[] roots) {
        FloatVector cos1 = FloatVector.broadcast(SPECIES, COS_1_OF_5);
        FloatVector sin1 = FloatVector.broadcast(SPECIES, SIN_1_OF_5);
        FloatVector cos2 = FloatVector.broadcast(SPECIES, COS_2_OF_5);
        FloatVector sin2 = FloatVector.broadcast(SPECIES, SIN_2_OF_5);
        FloatVector minusSin1 = FloatVector.broadcast(SPECIES, -SIN_1_OF_5);
        int part = butterflies * GROUP;
        int from1 = from + part;
        int from2 = from + 2 * part;
        int from3 = from + 3 * part;
        int from4 = from + 4 * part;
        for (int i = 0; i < butterflies; i++) {
            int at = i * GROUP;
            int out = to + i * (5 * GROUP);
            int root = i * 8;
            FloatVector firstRe = FloatVector.fromArray(SPECIES, data, at + from);
            FloatVector firstIm = FloatVector.fromArray(SPECIES, data, at + from + ROW);
            FloatVector low = FloatVector.fromArray(SPECIES, data, at + from1);
            FloatVector high = FloatVector.fromArray(SPECIES, data, at + from4);
            FloatVector sum1Re = low.add(high);
            FloatVector gap1Re = low.sub(high);
            low = FloatVector.fromArray(SPECIES, data, at + from1 + ROW);
            high = FloatVector.fromArray(SPECIES, data, at + from4 + ROW);
            FloatVector sum1Im = low.add(high);
            FloatVector gap1Im = low.sub(high);
            low = FloatVector.fromArray(SPECIES, data, at + from2);
            high = FloatVector.fromArray(SPECIES, data, at + from3);
            FloatVector sum2Re = low.add(high);
            FloatVector gap2Re = low.sub(high);
            low = FloatVector.fromArray(SPECIES, data, at + from2 + ROW);
            high = FloatVector.fromArray(SPECIES, data, at + from3 + ROW);
            FloatVector sum2Im = low.add(high);
            FloatVector gap2Im = low.sub(high);
            firstRe.add(sum1Re).add(sum2Re).intoArray(data, out);
            firstIm.add(sum1Im).add(sum2Im).intoArray(data, out + ROW);

            FloatVector evenRe = sum2Re.fma(cos2, sum1Re.fma(cos1, firstRe));
            FloatVector evenIm = sum2Im.fma(cos2, sum1Im.fma(cos1, firstIm));
            FloatVector oddRe = gap2Re.fma(sin2, gap1Re.mul(sin1));
            FloatVector oddIm = gap2Im.fma(sin2, gap1Im.mul(sin1));
            FloatVector re = evenRe.add(oddIm);
            FloatVector im = evenIm.sub(oddRe);
            FloatVector cos = FloatVector.broadcast(SPECIES, roots[root]);
            FloatVector sin = FloatVector.broadcast(SPECIES, roots[root + 1]);
            re.mul(cos).sub(im.mul(sin)).intoArray(data, out + GROUP);
            re.fma(sin, im.mul(cos)).intoArray(data, out + GROUP + ROW);
            re = evenRe.sub(oddIm);
            im = evenIm.add(oddRe);
            cos = FloatVector.broadcast(SPECIES, roots[root + 6]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 7]);
            re.mul(cos).sub(im.mul(sin)).intoArray(data, out + 4 * GROUP);
            re.fma(sin, im.mul(cos)).intoArray(data, out + 4 * GROUP + ROW);

            evenRe = sum2Re.fma(cos1, sum1Re.fma(cos2, firstRe));
            evenIm = sum2Im.fma(cos1, sum1Im.fma(cos2, firstIm));
            oddRe = gap2Re.fma(minusSin1, gap1Re.mul(sin2));
            oddIm = gap2Im.fma(minusSin1, gap1Im.mul(sin2));
            re = evenRe.add(oddIm);
            im = evenIm.sub(oddRe);
            cos = FloatVector.broadcast(SPECIES, roots[root + 2]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 3]);
            re.mul(cos).sub(im.mul(sin)).intoArray(data, out + 2 * GROUP);
            re.fma(sin, im.mul(cos)).intoArray(data, out + 2 * GROUP + ROW);
            re = evenRe.sub(oddIm);
            im = evenIm.add(oddRe);
            cos = FloatVector.broadcast(SPECIES, roots[root + 4]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 5]);
            re.mul(cos).sub(im.mul(sin)).intoArray(data, out + 3 * GROUP);
            re.fma(sin, im.mul(cos)).intoArray(data, out + 3 * GROUP + ROW);
        }
    }

    @SuppressWarnings("checkstyle:MethodLength") // Split up, it would box its vectors.
    static void radix7(float[] data, int from, int to, int butterflies, float[] roots) {
        FloatVector cos1 = FloatVector.broadcast(SPECIES, COS_1_OF_7);
        FloatVector sin1 = FloatVector.broadcast(SPECIES, SIN_1_OF_7);
        FloatVector cos2 = FloatVector.broadcast(SPECIES, COS_2_OF_7);
        FloatVector sin2 = FloatVector.broadcast(SPECIES, SIN_2_OF_7);
        FloatVector cos3 = FloatVector.broadcast(SPECIES, COS_3_OF_7);
        FloatVector sin3 = FloatVector.broadcast(SPECIES, SIN_3_OF_7);
        FloatVector minusSin1 = FloatVector.broadcast(SPECIES, -SIN_1_OF_7);
        FloatVector minusSin3 = FloatVector.broadcast(SPECIES, -SIN_3_OF_7);
        int part = butterflies * GROUP;
        int from1 = from + part;
        int from2 = from + 2 * part;
        int from3 = from + 3 * part;
        int from4 = from + 4 * part;
        int from5 = from + 5 * part;
        int from6 = from + 6 * part;
        for (int i = 0; i < butterflies; i++) {
            int at = i * GROUP;
            int out = to + i * (7 * GROUP);
            int root = i * 16;
            FloatVector firstRe = FloatVector.fromArray(SPECIES, data, at + from);
            FloatVector firstIm = FloatVector.fromArray(SPECIES, data, at + from + ROW);
            FloatVector low = FloatVector.fromArray(SPECIES, data, at + from1);
            FloatVector high = FloatVector.fromArray(SPECIES, data, at + from6);
            FloatVector sum1Re = low.add(high);
            FloatVector gap1Re = low.sub(high);
            low = FloatVector.fromArray(SPECIES, data, at + from1 + ROW);
            high = FloatVector.fromArray(SPECIES, data, at + from6 + ROW);
            FloatVector sum1Im = low.add(high);
            FloatVector gap1Im = low.sub(high);
            low = FloatVector.fromArray(SPECIES, data, at + from2);
            high = FloatVector.fromArray(SPECIES, data, at + from5);
            FloatVector sum2Re = low.add(high);
            FloatVector gap2Re = low.sub(high);
            low = FloatVector.fromArray(SPECIES, data, at + from2 + ROW);
            high = FloatVector.fromArray(SPECIES, data, at + from5 + ROW);
            FloatVector sum2Im = low.add(high);
            FloatVector gap2Im = low.sub(high);
            low = FloatVector.fromArray(SPECIES, data, at + from3);
            high = FloatVector.fromArray(SPECIES, data, at + from4);
            FloatVector sum3Re = low.add(high);
            FloatVector gap3Re = low.sub(high);
            low = FloatVector.fromArray(SPECIES, data, at + from3 + ROW);
            high = FloatVector.fromArray(SPECIES, data, at + from4 + ROW);
            FloatVector sum3Im = low.add(high);
            FloatVector gap3Im = low.sub(high);
            firstRe.add(sum1Re).add(sum2Re).add(sum3Re).intoArray(data, out);
            firstIm.add(sum1Im).add(sum2Im).add(sum3Im).intoArray(data, out + ROW);

            FloatVector evenRe = sum3Re.fma(cos3, sum2Re.fma(cos2, sum1Re.fma(cos1, firstRe)));
            FloatVector evenIm = sum3Im.fma(cos3, sum2Im.fma(cos2, sum1Im.fma(cos1, firstIm)));
            FloatVector oddRe = gap3Re.fma(sin3, gap2Re.fma(sin2, gap1Re.mul(sin1)));
            FloatVector oddIm = gap3Im.fma(sin3, gap2Im.fma(sin2, gap1Im.mul(sin1)));
            FloatVector re = evenRe.add(oddIm);
            FloatVector im = evenIm.sub(oddRe);
            FloatVector cos = FloatVector.broadcast(SPECIES, roots[root]);
            FloatVector sin = FloatVector.broadcast(SPECIES, roots[root + 1]);
            re.mul(cos).sub(im.mul(sin)).intoArray(data, out + GROUP);
            re.fma(sin, im.mul(cos)).intoArray(data, out + GROUP + ROW);
            re = evenRe.sub(oddIm);
            im = evenIm.add(oddRe);
            cos = FloatVector.broadcast(SPECIES, roots[root + 10]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 11]);
            re.mul(cos).sub(im.mul(sin)).intoArray(data, out + 6 * GROUP);
            re.fma(sin, im.mul(cos)).intoArray(data, out + 6 * GROUP + ROW);

            evenRe = sum3Re.fma(cos1, sum2Re.fma(cos3, sum1Re.fma(cos2, firstRe)));
            evenIm = sum3Im.fma(cos1, sum2Im.fma(cos3, sum1Im.fma(cos2, firstIm)));
            oddRe = gap3Re.fma(minusSin1, gap2Re.fma(minusSin3, gap1Re.mul(sin2)));
            oddIm = gap3Im.fma(minusSin1, gap2Im.fma(minusSin3, gap1Im.mul(sin2)));
            re = evenRe.add(oddIm);
            im = evenIm.sub(oddRe);
            cos = FloatVector.broadcast(SPECIES, roots[root + 2]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 3]);
            re.mul(cos).sub(im.mul(sin)).intoArray(data, out + 2 * GROUP);
            re.fma(sin, im.mul(cos)).intoArray(data, out + 2 * GROUP + ROW);
            re = evenRe.sub(oddIm);
            im = evenIm.add(oddRe);
            cos = FloatVector.broadcast(SPECIES, roots[root + 8]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 9]);
            re.mul(cos).sub(im.mul(sin)).intoArray(data, out + 5 * GROUP);
            re.fma(sin, im.mul(cos)).intoArray(data, out + 5 * GROUP + ROW);

            evenRe = sum3Re.fma(cos2, sum2Re.fma(cos1, sum1Re.fma(cos3, firstRe)));
            evenIm = sum3Im.fma(cos2, sum2Im.fma(cos1, sum1Im.fma(cos3, firstIm)));
            oddRe = gap3Re.fma(sin2, gap2Re.fma(minusSin1, gap1Re.mul(sin3)));
            oddIm = gap3Im.fma(sin2, gap2Im.fma(minusSin1, gap1Im.mul(sin3)));
            re = evenRe.add(oddIm);
            im = evenIm.sub(oddRe);
            cos = FloatVector.broadcast(SPECIES, roots[root + 4]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 5]);
            re.mul(cos).sub(im.mul(sin)).intoArray(data, out + 3 * GROUP);
            re.fma(sin, im.mul(cos)).intoArray(data, out + 3 * GROUP + ROW);
            re = evenRe.sub(oddIm);
            im = evenIm.add(oddRe);
            cos = FloatVector.broadcast(SPECIES, roots[root + 6]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 7]);
            re.mul(cos).sub(im.mul(sin)).intoArray(data, out + 4 * GROUP);
            re.fma(sin, im.mul(cos)).intoArray(data, out + 4 * GROUP + ROW);
        }
    }
}
