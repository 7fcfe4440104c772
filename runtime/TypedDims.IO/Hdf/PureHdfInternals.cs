using System.Collections;
using System.Reflection;
using PureHDF;
using PureHDF.VOL.Native;

namespace TypedDims.IO;

/// <summary>
/// What PureHDF parses but does not show: byte order, addresses, and whether a link or a dataset leads to another file.
/// The package pins its version for this reason.
/// </summary>
internal static class PureHdfInternals
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public static ulong Address(IH5Object item) => (ulong)item.Member("Reference")!.Member("Value")!;

    public static ulong Address(NativeObjectReference1 reference) =>
        Unsafe.BitCast<NativeObjectReference1, ulong>(reference);

    /// <summary>The length that the file's superblock claims.</summary>
    public static ulong ClaimedLength(NativeFile file) =>
        (ulong)file.Member("Context")!.Member("Superblock")!.Member("EndOfFileAddress")!;

    public static bool IsBigEndian(IH5DataType type) =>
        type.Member("_dataType")!.Member("BitField")!.Member("ByteOrder")?.ToString() == "BigEndian";

    /// <summary>Whether a variable-length type is a string rather than a sequence.</summary>
    public static bool IsText(IH5DataType type) =>
        type.Member("_dataType")!.Member("BitField")!.Member("Type")?.ToString() == "String";

    public static byte[] Bytes(IH5Attribute attribute) =>
        ((Memory<byte>)attribute.Member("Message")!.Member("InputData")!).ToArray();

    public static bool IsInFile(IH5Object item, NativeFile file) =>
        item is not NativeObject || item.Member("Context") == file.Member("Context");

    public static bool KeepsValuesElsewhere(IH5Dataset dataset) =>
        dataset.Layout.Class == H5DataLayoutClass.VirtualStorage
        || dataset.Member("InternalExternalFileList") is not null;

    /// <summary>
    /// Where a contiguous dataset's values start; null for another layout, or if none was ever written.
    /// </summary>
    public static long? Offset(IH5Dataset dataset) =>
        dataset.Layout.Class == H5DataLayoutClass.Contiguous
        && dataset.Member("InternalDataLayout") is { } layout
        && (layout.Member("Properties") ?? layout).Member("Address") is ulong address and < long.MaxValue
            ? checked((long)(address + (ulong)dataset.Member("Context")!.Member("Superblock")!.Member("BaseAddress")!))
            : null;

    /// <summary>
    /// A group's links in the order of their creation, none of them followed; null for a group of the old kind, which
    /// has no external ones.
    /// </summary>
    public static (string Name, string Kind, string? Target)[]? Links(IH5Group group)
    {
        object[] messages =
        [
            .. ((IEnumerable)group.Member("Header")!.Member("HeaderMessages")!)
                .Cast<object>()
                .Select(message => message.Member("Data")!),
        ];
        if (Array.Find(messages, message => message.GetType().Name == "LinkInfoMessage") is not { } info)
        {
            return null;
        }

        var links = info.Member("BTree2NameIndexAddress") is ulong.MaxValue
            ? messages.Where(message => message.GetType().Name == "LinkMessage")
            : (
                (IEnumerable)
                    typeof(NativeGroup)
                        .GetMethod("EnumerateLinkMessagesFromLinkInfoMessage", Any)!
                        .Invoke(group, [info])!
            ).Cast<object>();
        return
        [
            .. links
                .OrderBy(link => link.Member("CreationOrder"))
                .Select(link =>
                    (
                        (string)link.Member("LinkName")!,
                        link.Member("LinkType")!.ToString()!,
                        link.Member("LinkInfo")!.Member("Value") as string
                    )
                ),
        ];
    }

    private static object? Member(this object owner, string name)
    {
        for (var type = owner.GetType(); type is not null; type = type.BaseType)
        {
            if (
                type.GetMember(name, MemberTypes.Property | MemberTypes.Field, Any | BindingFlags.DeclaredOnly)
                is [var member]
            )
            {
                return member is PropertyInfo property ? property.GetValue(owner) : ((FieldInfo)member).GetValue(owner);
            }
        }

        return null;
    }
}
