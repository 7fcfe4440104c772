namespace TypedDims;

/// <summary>Chooses between two operands cell by cell.</summary>
internal static class Masking
{
    public static Storage<T> Choose<T>(Storage<bool> mask, Storage<T> whenTrue, Storage<T> whenFalse)
    {
        var result = Strided<T>.Allocate(mask.Shape);
        Work.Split(Elementwise.Blocks(result), result.Size, Caller.Library, (first, end) =>
        {
            using var tests = new BlockCursor<bool>(mask.InMemory);
            using var yes = new BlockCursor<T>(whenTrue.InMemory);
            using var no = new BlockCursor<T>(whenFalse.InMemory);
            for (int block = first; block < end; block++)
            {
                Choose(tests.Read(block), yes.Read(block), no.Read(block), result.Buffer.AsSpan(block * Elementwise.BlockLength));
            }
        });
        return result;
    }

    private static void Choose<T>(ReadOnlySpan<bool> mask, ReadOnlySpan<T> whenTrue, ReadOnlySpan<T> whenFalse, Span<T> results)
    {
        for (int i = 0; i < mask.Length; i++)
        {
            results[i] = mask[i] ? whenTrue[i] : whenFalse[i];
        }
    }
}
