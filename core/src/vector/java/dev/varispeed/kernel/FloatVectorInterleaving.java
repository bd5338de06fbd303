package dev.varispeed.kernel;

import static dev.varispeed.kernel.FloatLanes.LANES;
import static dev.varispeed.kernel.FloatLanes.SPECIES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/**
 * The first FFT passes on floats, of radix 4, whose span is less than a vector. The four results must be interleaved in
 * runs of that span. Each is first spread so that blends can pick every run, and a swap then puts the runs in order.
 */
final class FloatVectorInterleaving {
    private static final Network SINGLES = new Network(1);
    private static final Network FOURS = new Network(4);

    private record Network(
            VectorShuffle<Integer> spread0,
            VectorShuffle<Integer> spread1,
            VectorShuffle<Integer> spread2,
            VectorShuffle<Integer> spread3,
            VectorShuffle<Integer> swap1,
            VectorShuffle<Integer> swap2,
            VectorShuffle<Integer> swap3,
            VectorMask<Integer> odd,
            VectorMask<Integer> upper) {
        Network(int span) {
            this(
                    spread(0, span),
                    spread(1, span),
                    spread(2, span),
                    spread(3, span),
                    FloatLanes.swap(span),
                    FloatLanes.swap(2 * span),
                    FloatLanes.swap(3 * span),
                    FloatLanes.upperWords(span),
                    FloatLanes.upperWords(2 * span));
        }
    }

    private FloatVectorInterleaving() {}

    /** Moves the run that output vector m wants at place 4h + result to place 4h + (result xor m). */
    private static VectorShuffle<Integer> spread(int result, int span) {
        int runs = Math.max(1, LANES / span);
        int[] sources = new int[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            int run = lane / span;
            int source = runs < 4 ? (run ^ result) % runs : (run % 4 ^ result) * (runs / 4) + run / 4;
            sources[lane] = source * span + lane % span;
        }
        return FloatLanes.onWords(sources);
    }

    @SuppressWarnings("checkstyle:MethodLength") // Split up, it would box its vectors.
    static void pass(
            float[] in, int inRe, int inIm, float[] out, int outRe, int outIm, int size, int span, float[] roots) {
        Network network = span == 1 ? SINGLES : FOURS;
        VectorShuffle<Integer> spread0 = network.spread0;
        VectorShuffle<Integer> spread1 = network.spread1;
        VectorShuffle<Integer> spread2 = network.spread2;
        VectorShuffle<Integer> spread3 = network.spread3;
        VectorShuffle<Integer> swap1 = network.swap1;
        VectorShuffle<Integer> swap2 = network.swap2;
        VectorShuffle<Integer> swap3 = network.swap3;
        VectorMask<Integer> odd = network.odd;
        VectorMask<Integer> upper = network.upper;
        // With two runs to a vector, the middle two outputs change places.
        int second = 2 * span == LANES ? 2 * LANES : LANES;
        int third = 3 * LANES - second;
        int quarter = size / 4;
        for (int at = 0; at < quarter; at += LANES) {
            FloatVector firstRe = FloatVector.fromArray(SPECIES, in, inRe + at);
            FloatVector firstIm = FloatVector.fromArray(SPECIES, in, inIm + at);
            FloatVector secondRe = FloatVector.fromArray(SPECIES, in, inRe + quarter + at);
            FloatVector secondIm = FloatVector.fromArray(SPECIES, in, inIm + quarter + at);
            FloatVector thirdRe = FloatVector.fromArray(SPECIES, in, inRe + 2 * quarter + at);
            FloatVector thirdIm = FloatVector.fromArray(SPECIES, in, inIm + 2 * quarter + at);
            FloatVector fourthRe = FloatVector.fromArray(SPECIES, in, inRe + 3 * quarter + at);
            FloatVector fourthIm = FloatVector.fromArray(SPECIES, in, inIm + 3 * quarter + at);
            FloatVector evenSumRe = firstRe.add(thirdRe);
            FloatVector evenSumIm = firstIm.add(thirdIm);
            FloatVector evenGapRe = firstRe.sub(thirdRe);
            FloatVector evenGapIm = firstIm.sub(thirdIm);
            FloatVector oddSumRe = secondRe.add(fourthRe);
            FloatVector oddSumIm = secondIm.add(fourthIm);
            FloatVector oddGapRe = secondRe.sub(fourthRe);
            FloatVector oddGapIm = secondIm.sub(fourthIm);

            int root = 6 * at;
            IntVector spread0Re = evenSumRe.add(oddSumRe).reinterpretAsInts().rearrange(spread0);
            IntVector spread0Im = evenSumIm.add(oddSumIm).reinterpretAsInts().rearrange(spread0);
            FloatVector re = evenGapRe.add(oddGapIm);
            FloatVector im = evenGapIm.sub(oddGapRe);
            FloatVector cos = FloatVector.fromArray(SPECIES, roots, root);
            FloatVector sin = FloatVector.fromArray(SPECIES, roots, root + LANES);
            IntVector spread1Re =
                    re.mul(cos).sub(im.mul(sin)).reinterpretAsInts().rearrange(spread1);
            IntVector spread1Im = re.fma(sin, im.mul(cos)).reinterpretAsInts().rearrange(spread1);
            re = evenSumRe.sub(oddSumRe);
            im = evenSumIm.sub(oddSumIm);
            cos = FloatVector.fromArray(SPECIES, roots, root + 2 * LANES);
            sin = FloatVector.fromArray(SPECIES, roots, root + 3 * LANES);
            IntVector spread2Re =
                    re.mul(cos).sub(im.mul(sin)).reinterpretAsInts().rearrange(spread2);
            IntVector spread2Im = re.fma(sin, im.mul(cos)).reinterpretAsInts().rearrange(spread2);
            re = evenGapRe.sub(oddGapIm);
            im = evenGapIm.add(oddGapRe);
            cos = FloatVector.fromArray(SPECIES, roots, root + 4 * LANES);
            sin = FloatVector.fromArray(SPECIES, roots, root + 5 * LANES);
            IntVector spread3Re =
                    re.mul(cos).sub(im.mul(sin)).reinterpretAsInts().rearrange(spread3);
            IntVector spread3Im = re.fma(sin, im.mul(cos)).reinterpretAsInts().rearrange(spread3);

            IntVector low = spread0Re.blend(spread1Re, odd);
            IntVector high = spread2Re.blend(spread3Re, odd);
            low.blend(high, upper).reinterpretAsFloats().intoArray(out, outRe + 4 * at);
            high.blend(low, upper).rearrange(swap2).reinterpretAsFloats().intoArray(out, outRe + 4 * at + third);
            low = spread1Re.blend(spread0Re, odd);
            high = spread3Re.blend(spread2Re, odd);
            low.blend(high, upper).rearrange(swap1).reinterpretAsFloats().intoArray(out, outRe + 4 * at + second);
            high.blend(low, upper).rearrange(swap3).reinterpretAsFloats().intoArray(out, outRe + 4 * at + 3 * LANES);

            low = spread0Im.blend(spread1Im, odd);
            high = spread2Im.blend(spread3Im, odd);
            low.blend(high, upper).reinterpretAsFloats().intoArray(out, outIm + 4 * at);
            high.blend(low, upper).rearrange(swap2).reinterpretAsFloats().intoArray(out, outIm + 4 * at + third);
            low = spread1Im.blend(spread0Im, odd);
            high = spread3Im.blend(spread2Im, odd);
            low.blend(high, upper).rearrange(swap1).reinterpretAsFloats().intoArray(out, outIm + 4 * at + second);
            high.blend(low, upper).rearrange(swap3).reinterpretAsFloats().intoArray(out, outIm + 4 * at + 3 * LANES);
        }
    }
}
