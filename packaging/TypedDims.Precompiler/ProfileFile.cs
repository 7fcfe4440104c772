using System.Reflection;
using System.Reflection.Emit;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace TypedDims.Precompiler;

/// <summary>
/// Writes a list of methods in the form that Crossgen2 takes (MIBC). It is an assembly whose global methods load the
/// token of each: one method for the list, and an index that names it.
/// </summary>
internal static class ProfileFile
{
    // An instruction with its token, and a pop.
    private const int BytesPerEntry = 6;

    public static void Write(string path, IReadOnlyList<MethodBase> methods)
    {
        var assembly = new PersistedAssemblyBuilder(new("Profile"), typeof(object).Assembly);
        var module = assembly.DefineDynamicModule("Profile");
        var list = Define(module, "Methods");
        var code = list.GetILGenerator();
        foreach (var method in methods)
        {
            // The builder refuses to load a constructor's token, so all are calls for now.
            if (method is ConstructorInfo constructor)
            {
                code.Emit(OpCodes.Call, constructor);
            }
            else
            {
                code.Emit(OpCodes.Call, (MethodInfo)method);
            }

            code.Emit(OpCodes.Pop);
        }

        code.Emit(OpCodes.Ret);
        WriteIndex(module, list);
        module.CreateGlobalFunctions();

        using var image = new MemoryStream();
        assembly.Save(image);
        File.WriteAllBytes(path, WithTokensForCalls(image.ToArray(), methods.Count));
    }

    private static MethodBuilder Define(ModuleBuilder module, string name) =>
        module.DefineGlobalMethod(name, MethodAttributes.Public | MethodAttributes.Static, typeof(void), []);

    private static void WriteIndex(ModuleBuilder module, MethodBuilder list)
    {
        var code = Define(module, "AssemblyDictionary").GetILGenerator();

        // The assemblies that must be among the compiler's inputs for the list to count: none.
        code.Emit(OpCodes.Ldstr, ";");
        code.Emit(OpCodes.Ldtoken, list);
        code.Emit(OpCodes.Pop);
        code.Emit(OpCodes.Ret);
    }

    private static byte[] WithTokensForCalls(byte[] image, int entries)
    {
        using var reader = new PEReader(new MemoryStream(image));
        var metadata = reader.GetMetadataReader();
        var list = metadata.GetMethodDefinition(metadata.MethodDefinitions.First());
        int start = image.AsSpan().IndexOf(reader.GetMethodBody(list.RelativeVirtualAddress).GetILBytes());
        for (int entry = 0; entry < entries; entry++)
        {
            image[start + (entry * BytesPerEntry)] = (byte)OpCodes.Ldtoken.Value;
        }

        return image;
    }
}
