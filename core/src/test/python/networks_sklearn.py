"""Prints the pattern of WorkedExampleTest's 40 samples by scikit-learn's PCA and linear discriminant, a weight to a line."""
import numpy as np
from sklearn.decomposition import PCA
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.preprocessing import scale


def main() -> None:
    x = np.array([pow(48271, i + 1, 2147483647) / 2147483647 - 0.5 for i in range(40 * 6 * 8)]).reshape(40, 6, 8)
    x[:20, :3, 2:5] += 0.2
    pca = PCA(5, svd_solver="full")
    scores = pca.fit_transform(scale(x.reshape(40, -1)))
    pattern = LinearDiscriminantAnalysis().fit(scores, np.arange(40) < 20).coef_[0] @ pca.components_
    print(*pattern / np.linalg.norm(pattern), sep="\n")


if __name__ == "__main__":
    main()
