using TypedDims.Precompiler;

// Compiles the packages ahead of time (ReadyToRun). Most of their code is generic, and the compiler cannot tell which
// instantiations a program will need. So this first does some typical work, and notes every method that the JIT gets.
if (args is not [var output, var packages, var version, var host, .. var platforms])
{
    Console.Error.WriteLine("The arguments are: OUTPUT NUGET-PACKAGES COMPILER-VERSION HOST PLATFORM...");
    return 2;
}

Directory.CreateDirectory(output);
string profile = Path.Combine(output, "typical.mibc");
ProfileFile.Write(profile, JitListener.MethodsOf(TypicalWork.Run));

var compiler = new Crossgen(packages, version, host, profile);
foreach (string platform in platforms)
{
    compiler.Compile(platform, output);
}

ToolDependencies.Write(output, platforms);
return 0;
