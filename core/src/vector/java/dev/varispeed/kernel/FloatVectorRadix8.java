package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatArrays.GROUP;
import static dev.varispeed.kernel.FloatArrays.ROW;
import static dev.varispeed.kernel.FloatNarrowLanes.SPECIES;
import static dev.varispeed.kernel.FloatScalarFft.ROOT_HALF;

import jdk.incubator.vector.FloatVector;

/** The radix-8 FFT pass on floats. Passes are bound by their stores, so two of these beat three of radix 4. */
final class FloatVectorRadix8 {
    private FloatVectorRadix8() {}

    @SuppressWarnings("checkstyle:MethodLength") // Split up, it would box its vectors.
    static void pass(float[] data, int from, int to, int butterflies, float[] roots) {
        int part = butterflies * GROUP;
        int from1 = from + part;
        int from2 = from + 2 * part;
        int from3 = from + 3 * part;
        int from4 = from + 4 * part;
        int from5 = from + 5 * part;
        int from6 = from + 6 * part;
        int from7 = from + 7 * part;
        for (int i = 0; i < butterflies; i++) {
            int at = i * GROUP;
            int out = to + i * (8 * GROUP);
            int root = i * 16;
            FloatVector low = FloatVector.fromArray(SPECIES, data, at + from);
            FloatVector high = FloatVector.fromArray(SPECIES, data, at + from4);
            FloatVector sum0Re = low.add(high);
            FloatVector gap0Re = low.sub(high);
            low = FloatVector.fromArray(SPECIES, data, at + from + ROW);
            high = FloatVector.fromArray(SPECIES, data, at + from4 + ROW);
            FloatVector sum0Im = low.add(high);
            FloatVector gap0Im = low.sub(high);
            low = FloatVector.fromArray(SPECIES, data, at + from1);
            high = FloatVector.fromArray(SPECIES, data, at + from5);
            FloatVector sum1Re = low.add(high);
            FloatVector gap1Re = low.sub(high);
            low = FloatVector.fromArray(SPECIES, data, at + from1 + ROW);
            high = FloatVector.fromArray(SPECIES, data, at + from5 + ROW);
            FloatVector sum1Im = low.add(high);
            FloatVector gap1Im = low.sub(high);
            low = FloatVector.fromArray(SPECIES, data, at + from2);
            high = FloatVector.fromArray(SPECIES, data, at + from6);
            FloatVector sum2Re = low.add(high);
            FloatVector gap2Re = low.sub(high);
            low = FloatVector.fromArray(SPECIES, data, at + from2 + ROW);
            high = FloatVector.fromArray(SPECIES, data, at + from6 + ROW);
            FloatVector sum2Im = low.add(high);
            FloatVector gap2Im = low.sub(high);
            low = FloatVector.fromArray(SPECIES, data, at + from3);
            high = FloatVector.fromArray(SPECIES, data, at + from7);
            FloatVector sum3Re = low.add(high);
            FloatVector gap3Re = low.sub(high);
            low = FloatVector.fromArray(SPECIES, data, at + from3 + ROW);
            high = FloatVector.fromArray(SPECIES, data, at + from7 + ROW);
            FloatVector sum3Im = low.add(high);
            FloatVector gap3Im = low.sub(high);

            // The even outputs are a 4-point transform of the sums.
            FloatVector evenFirstSumRe = sum0Re.add(sum2Re);
            FloatVector evenFirstSumIm = sum0Im.add(sum2Im);
            FloatVector evenFirstGapRe = sum0Re.sub(sum2Re);
            FloatVector evenFirstGapIm = sum0Im.sub(sum2Im);
            FloatVector evenSecondSumRe = sum1Re.add(sum3Re);
            FloatVector evenSecondSumIm = sum1Im.add(sum3Im);
            FloatVector evenSecondGapRe = sum1Re.sub(sum3Re);
            FloatVector evenSecondGapIm = sum1Im.sub(sum3Im);
            evenFirstSumRe.add(evenSecondSumRe).intoArray(data, out);
            evenFirstSumIm.add(evenSecondSumIm).intoArray(data, out + ROW);
            FloatVector re = evenFirstGapRe.add(evenSecondGapIm);
            FloatVector im = evenFirstGapIm.sub(evenSecondGapRe);
            FloatVector cos = FloatVector.broadcast(SPECIES, roots[root + 2]);
            FloatVector sin = FloatVector.broadcast(SPECIES, roots[root + 3]);
            re.mul(cos).sub(im.mul(sin)).intoArray(data, out + 2 * GROUP);
            re.fma(sin, im.mul(cos)).intoArray(data, out + 2 * GROUP + ROW);
            re = evenFirstSumRe.sub(evenSecondSumRe);
            im = evenFirstSumIm.sub(evenSecondSumIm);
            cos = FloatVector.broadcast(SPECIES, roots[root + 6]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 7]);
            re.mul(cos).sub(im.mul(sin)).intoArray(data, out + 4 * GROUP);
            re.fma(sin, im.mul(cos)).intoArray(data, out + 4 * GROUP + ROW);
            re = evenFirstGapRe.sub(evenSecondGapIm);
            im = evenFirstGapIm.add(evenSecondGapRe);
            cos = FloatVector.broadcast(SPECIES, roots[root + 10]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 11]);
            re.mul(cos).sub(im.mul(sin)).intoArray(data, out + 6 * GROUP);
            re.fma(sin, im.mul(cos)).intoArray(data, out + 6 * GROUP + ROW);

            // The odd ones are the same of the gaps, each first turned by its number of eighths.
            FloatVector oddFirstSumRe = gap0Re.add(gap2Im);
            FloatVector oddFirstSumIm = gap0Im.sub(gap2Re);
            FloatVector oddFirstGapRe = gap0Re.sub(gap2Im);
            FloatVector oddFirstGapIm = gap0Im.add(gap2Re);
            re = gap1Re.add(gap3Im);
            im = gap1Im.sub(gap3Re);
            FloatVector oddSecondSumRe = re.add(im).mul(ROOT_HALF);
            FloatVector oddSecondSumIm = im.sub(re).mul(ROOT_HALF);
            re = gap1Re.sub(gap3Im);
            im = gap1Im.add(gap3Re);
            FloatVector oddSecondGapRe = re.add(im).mul(ROOT_HALF);
            FloatVector oddSecondGapIm = im.sub(re).mul(ROOT_HALF);
            re = oddFirstSumRe.add(oddSecondSumRe);
            im = oddFirstSumIm.add(oddSecondSumIm);
            cos = FloatVector.broadcast(SPECIES, roots[root]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 1]);
            re.mul(cos).sub(im.mul(sin)).intoArray(data, out + GROUP);
            re.fma(sin, im.mul(cos)).intoArray(data, out + GROUP + ROW);
            re = oddFirstGapRe.add(oddSecondGapIm);
            im = oddFirstGapIm.sub(oddSecondGapRe);
            cos = FloatVector.broadcast(SPECIES, roots[root + 4]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 5]);
            re.mul(cos).sub(im.mul(sin)).intoArray(data, out + 3 * GROUP);
            re.fma(sin, im.mul(cos)).intoArray(data, out + 3 * GROUP + ROW);
            re = oddFirstSumRe.sub(oddSecondSumRe);
            im = oddFirstSumIm.sub(oddSecondSumIm);
            cos = FloatVector.broadcast(SPECIES, roots[root + 8]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 9]);
            re.mul(cos).sub(im.mul(sin)).intoArray(data, out + 5 * GROUP);
            re.fma(sin, im.mul(cos)).intoArray(data, out + 5 * GROUP + ROW);
            re = oddFirstGapRe.sub(oddSecondGapIm);
            im = oddFirstGapIm.add(oddSecondGapRe);
            cos = FloatVector.broadcast(SPECIES, roots[root + 12]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 13]);
            re.mul(cos).sub(im.mul(sin)).intoArray(data, out + 7 * GROUP);
            re.fma(sin, im.mul(cos)).intoArray(data, out + 7 * GROUP + ROW);
        }
    }
}
