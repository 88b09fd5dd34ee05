using Prolong.Cli;
using Prolong.Native;

if (args is not ["--directives"]) return CommandLine.Run(args);

Console.Write(Directives.Text());
return 0;
