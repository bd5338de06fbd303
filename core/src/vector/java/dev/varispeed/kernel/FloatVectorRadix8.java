package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatLanes.LANES;
import static dev.varispeed.kernel.FloatLanes.SPECIES;

import jdk.incubator.vector.FloatVector;

/** The radix-8 FFT pass on floats. Passes are bound by their stores, so two of these beat three of radix 4. */
@SuppressWarnings("cast") // The other precision is generated from the same text.
final class FloatVectorRadix8 {
    private static final float ROOT_HALF = (float) Math.sqrt(0.5);

    private FloatVectorRadix8() {}

    @SuppressWarnings("checkstyle:MethodLength") // Split up, it would box its vectors.
    static void pass(
            float[] in, int inRe, int inIm, float[] out, int outRe, int outIm, int size, int span, float[] roots) {
        int eighth = size / 8;
        for (int at = 0; at < eighth; at += LANES) {
            FloatVector low = FloatVector.fromArray(SPECIES, in, inRe + at);
            FloatVector high = FloatVector.fromArray(SPECIES, in, inRe + 4 * eighth + at);
            FloatVector sum0Re = low.add(high);
            FloatVector gap0Re = low.sub(high);
            low = FloatVector.fromArray(SPECIES, in, inIm + at);
            high = FloatVector.fromArray(SPECIES, in, inIm + 4 * eighth + at);
            FloatVector sum0Im = low.add(high);
            FloatVector gap0Im = low.sub(high);
            low = FloatVector.fromArray(SPECIES, in, inRe + eighth + at);
            high = FloatVector.fromArray(SPECIES, in, inRe + 5 * eighth + at);
            FloatVector sum1Re = low.add(high);
            FloatVector gap1Re = low.sub(high);
            low = FloatVector.fromArray(SPECIES, in, inIm + eighth + at);
            high = FloatVector.fromArray(SPECIES, in, inIm + 5 * eighth + at);
            FloatVector sum1Im = low.add(high);
            FloatVector gap1Im = low.sub(high);
            low = FloatVector.fromArray(SPECIES, in, inRe + 2 * eighth + at);
            high = FloatVector.fromArray(SPECIES, in, inRe + 6 * eighth + at);
            FloatVector sum2Re = low.add(high);
            FloatVector gap2Re = low.sub(high);
            low = FloatVector.fromArray(SPECIES, in, inIm + 2 * eighth + at);
            high = FloatVector.fromArray(SPECIES, in, inIm + 6 * eighth + at);
            FloatVector sum2Im = low.add(high);
            FloatVector gap2Im = low.sub(high);
            low = FloatVector.fromArray(SPECIES, in, inRe + 3 * eighth + at);
            high = FloatVector.fromArray(SPECIES, in, inRe + 7 * eighth + at);
            FloatVector sum3Re = low.add(high);
            FloatVector gap3Re = low.sub(high);
            low = FloatVector.fromArray(SPECIES, in, inIm + 3 * eighth + at);
            high = FloatVector.fromArray(SPECIES, in, inIm + 7 * eighth + at);
            FloatVector sum3Im = low.add(high);
            FloatVector gap3Im = low.sub(high);
            int group = at >> Integer.numberOfTrailingZeros(span);
            int to = at + 7 * span * group;
            int root = 14 * group;

            // The even outputs are a 4-point transform of the sums.
            FloatVector evenFirstSumRe = sum0Re.add(sum2Re);
            FloatVector evenFirstSumIm = sum0Im.add(sum2Im);
            FloatVector evenFirstGapRe = sum0Re.sub(sum2Re);
            FloatVector evenFirstGapIm = sum0Im.sub(sum2Im);
            FloatVector evenSecondSumRe = sum1Re.add(sum3Re);
            FloatVector evenSecondSumIm = sum1Im.add(sum3Im);
            FloatVector evenSecondGapRe = sum1Re.sub(sum3Re);
            FloatVector evenSecondGapIm = sum1Im.sub(sum3Im);
            evenFirstSumRe.add(evenSecondSumRe).intoArray(out, outRe + to);
            evenFirstSumIm.add(evenSecondSumIm).intoArray(out, outIm + to);
            FloatVector re = evenFirstGapRe.add(evenSecondGapIm);
            FloatVector im = evenFirstGapIm.sub(evenSecondGapRe);
            FloatVector cos = FloatVector.broadcast(SPECIES, roots[root + 2]);
            FloatVector sin = FloatVector.broadcast(SPECIES, roots[root + 3]);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, outRe + to + 2 * span);
            re.fma(sin, im.mul(cos)).intoArray(out, outIm + to + 2 * span);
            re = evenFirstSumRe.sub(evenSecondSumRe);
            im = evenFirstSumIm.sub(evenSecondSumIm);
            cos = FloatVector.broadcast(SPECIES, roots[root + 6]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 7]);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, outRe + to + 4 * span);
            re.fma(sin, im.mul(cos)).intoArray(out, outIm + to + 4 * span);
            re = evenFirstGapRe.sub(evenSecondGapIm);
            im = evenFirstGapIm.add(evenSecondGapRe);
            cos = FloatVector.broadcast(SPECIES, roots[root + 10]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 11]);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, outRe + to + 6 * span);
            re.fma(sin, im.mul(cos)).intoArray(out, outIm + to + 6 * span);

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
            re.mul(cos).sub(im.mul(sin)).intoArray(out, outRe + to + span);
            re.fma(sin, im.mul(cos)).intoArray(out, outIm + to + span);
            re = oddFirstGapRe.add(oddSecondGapIm);
            im = oddFirstGapIm.sub(oddSecondGapRe);
            cos = FloatVector.broadcast(SPECIES, roots[root + 4]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 5]);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, outRe + to + 3 * span);
            re.fma(sin, im.mul(cos)).intoArray(out, outIm + to + 3 * span);
            re = oddFirstSumRe.sub(oddSecondSumRe);
            im = oddFirstSumIm.sub(oddSecondSumIm);
            cos = FloatVector.broadcast(SPECIES, roots[root + 8]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 9]);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, outRe + to + 5 * span);
            re.fma(sin, im.mul(cos)).intoArray(out, outIm + to + 5 * span);
            re = oddFirstGapRe.sub(oddSecondGapIm);
            im = oddFirstGapIm.add(oddSecondGapRe);
            cos = FloatVector.broadcast(SPECIES, roots[root + 12]);
            sin = FloatVector.broadcast(SPECIES, roots[root + 13]);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, outRe + to + 7 * span);
            re.fma(sin, im.mul(cos)).intoArray(out, outIm + to + 7 * span);
        }
    }
}
