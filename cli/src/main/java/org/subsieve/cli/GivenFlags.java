package org.subsieve.cli;

import org.subsieve.api.InvalidInputException;
import picocli.CommandLine.Model.CommandSpec;

/** Checks which flags were typed, so that none is ignored without a word. */
final class GivenFlags {
  private final CommandSpec command;

  GivenFlags(CommandSpec command) {
    this.command = command;
  }

  /** Fails if any of the flags was given; the reason continues a sentence that starts with it. */
  void refuse(String reason, String... flags) {
    for (String flag : flags) {
      if (has(flag)) {
        throw new InvalidInputException(flag + " " + reason);
      }
    }
  }

  void require(String flag, String what) {
    if (!has(flag)) {
      throw new InvalidInputException(command.name() + " needs " + flag + ": " + what + ".");
    }
  }

  private boolean has(String flag) {
    return command.commandLine().getParseResult().hasMatchedOption(flag);
  }
}
