package dev.varispeed.build;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * A build step that gives C2 two hints in the compiled kernels. It pads each method marked {@code NotInlined} with code
 * that never runs. And it tells C2 the class of every vector, by adding the equivalent of
 * {@code if (v.getClass() != VECTOR) throw null} wherever one is made or carried round a loop.
 *
 * <p>C2 keeps a vector in a register only if it knows its class. Left to itself it takes that from type profiles, which
 * Java 17 stops trusting once the Vector API's shared methods have met something unforeseen. It then boxes the kernel's
 * vectors for good. These tests need no profile, and compile to nothing. Written in the source they would bury the
 * arithmetic, and C2 does not inline a helper into a long kernel.
 */
final class KernelRewriter {
    private static final String FLOATS = "jdk.incubator.vector.FloatVector";
    private static final String DOUBLES = "jdk.incubator.vector.DoubleVector";
    private static final String INTS = "jdk.incubator.vector.IntVector";

    /** HotSpot's FreqInlineSize. */
    private static final int MAX_INLINED_BYTES = 325;

    private KernelRewriter() {}

    /** Rewrites the kernels in a folder of classes. Those that are done already stay as they are. */
    public static void main(String[] arguments) throws IOException, AnalyzerException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(Path.of(arguments[0]), "*.class")) {
            for (Path file : files) {
                ClassNode kernel = new ClassNode();
                new ClassReader(Files.readAllBytes(file)).accept(kernel, 0);
                boolean untested = kernel.name.contains("Vector")
                        && kernel.methods.stream().noneMatch(KernelRewriter::hasTests);
                boolean changed = false;
                for (MethodNode method : kernel.methods) {
                    if (untested) {
                        changed |= addTests(kernel.name, method);
                    }
                    changed |= pad(method);
                }
                if (changed) {
                    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
                    kernel.accept(writer);
                    Files.write(file, writer.toByteArray());
                }
            }
        }
    }

    /** Removes the mark too, so that a second run changes nothing. */
    private static boolean pad(MethodNode method) {
        if (method.invisibleAnnotations == null
                || !method.invisibleAnnotations.removeIf(mark -> mark.desc.endsWith("/NotInlined;"))) {
            return false;
        }
        for (int padding = 0; padding < MAX_INLINED_BYTES; padding++) {
            method.instructions.add(new InsnNode(Opcodes.NOP));
        }
        method.instructions.add(new InsnNode(Opcodes.ATHROW));
        return true;
    }

    private static boolean hasTests(MethodNode method) {
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof FieldInsnNode field && field.name.endsWith("VECTOR")) {
                return true;
            }
        }
        return false;
    }

    private static boolean addTests(String kernel, MethodNode method) throws AnalyzerException {
        Frame<SourceValue>[] frames = new Analyzer<>(new SourceInterpreter()).analyze(kernel, method);
        AbstractInsnNode[] code = method.instructions.toArray();
        Map<AbstractInsnNode, String> vectors = new HashMap<>();
        for (int i = 0; i < code.length; i++) {
            AbstractInsnNode instruction = code[i];
            vectorReturnedBy(instruction).ifPresent(type -> vectors.put(instruction, type));
            if (instruction instanceof VarInsnNode load && load.getOpcode() == Opcodes.ALOAD) {
                // At the head of a loop, C2 forgets the class of whatever the loop assigns.
                Set<AbstractInsnNode> stores = frames[i].getLocal(load.var).insns;
                if (stores.size() > 1) {
                    stores.forEach(
                            store -> vectorReturnedBy(store.getPrevious()).ifPresent(type -> vectors.put(load, type)));
                }
            }
        }
        boolean narrow = Arrays.stream(code)
                .anyMatch(instruction ->
                        instruction instanceof FieldInsnNode field && field.owner.endsWith("NarrowLanes"));
        vectors.forEach((instruction, type) -> method.instructions.insert(instruction, test(kernel, type, narrow)));
        return !vectors.isEmpty();
    }

    private static Optional<String> vectorReturnedBy(AbstractInsnNode instruction) {
        return instruction instanceof MethodInsnNode call
                ? Optional.of(Type.getReturnType(call.desc).getClassName())
                        .filter(Set.of(FLOATS, DOUBLES, INTS)::contains)
                : Optional.empty();
    }

    /** Tests the top of the stack, and leaves it there. {@code Class.cast} would make a long kernel too big for C1. */
    private static InsnList test(String kernel, String vectorType, boolean narrow) {
        boolean doubles = vectorType.equals(DOUBLES) || kernel.contains("/Double");
        String lanes = "dev/varispeed/kernel/" + (doubles ? "Double" : "Float") + (narrow ? "NarrowLanes" : "Lanes");
        String field = vectorType.equals(INTS) ? "WORD_VECTOR" : "VECTOR";
        LabelNode same = new LabelNode();
        InsnList code = new InsnList();
        code.add(new InsnNode(Opcodes.DUP));
        code.add(new MethodInsnNode(Opcodes.INVOKEVIRTUAL, "java/lang/Object", "getClass", "()Ljava/lang/Class;"));
        code.add(new FieldInsnNode(Opcodes.GETSTATIC, lanes, field, "Ljava/lang/Class;"));
        code.add(new JumpInsnNode(Opcodes.IF_ACMPEQ, same));
        code.add(new InsnNode(Opcodes.ACONST_NULL));
        code.add(new InsnNode(Opcodes.ATHROW));
        code.add(same);
        return code;
    }
}
