package dev.varispeed.io.upkeep;

import dev.varispeed.io.metadata.AudioShape;
import dev.varispeed.io.metadata.MetadataDraft;

/** The rules for one kind of metadata. Each changes the draft in place, and notes there what it has to remove. */
interface Upkeep {
    /** The rate, speed, start or direction has changed. */
    default void retime(MetadataDraft draft, Retiming map) {}

    /** The level has changed by so many decibels, or with NaN by an amount that is not known. */
    default void changeLevel(MetadataDraft draft, double gainDb) {}

    /** Channels were chosen or mixed. */
    default void remix(MetadataDraft draft, ChannelMap map) {}

    /**
     * The metadata is about to be written.
     *
     * @param history lines to add to a coding history; empty if the audio is as it was read
     */
    default void finish(MetadataDraft draft, AudioShape output, String history) {}
}
