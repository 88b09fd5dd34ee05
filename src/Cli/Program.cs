return Prolong.Cli.CommandLine.Run(args);
