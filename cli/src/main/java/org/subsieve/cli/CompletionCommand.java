package org.subsieve.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "completion",
    description = "Print a completion script for bash.",
    footerHeading = "%nExample:%n",
    footer = "  source <(subsieve completion)")
final class CompletionCommand implements Runnable {
  @ParentCommand
  @SuppressWarnings("NullAway.Init")
  Subsieve root;

  @Override
  public void run() {
    root.terminal.out().write(AutoComplete.bash("subsieve", Subsieve.parser(root.terminal)));
  }
}
